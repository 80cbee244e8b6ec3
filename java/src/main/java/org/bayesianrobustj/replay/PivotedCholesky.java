package org.bayesianrobustj.replay;

/**
 * The Cholesky factor pivoted on the largest remaining diagonal, with its columns left in their
 * first order. EJML has none with pivots.
 */
final class PivotedCholesky {
  /** Diagonal entries this close count as tied, and the first is taken. */
  private static final double TIED = 1 + 1e-12;

  /** A pivot below this share of its diagonal entry has too few digits left. */
  private static final double LOST = 1e-10;

  /** The rows R, for which R'R is the matrix. */
  final double[][] rows;

  private final double[] remaining;
  private final int[] pivots;

  PivotedCholesky(int size) {
    rows = new double[size][size];
    remaining = new double[size];
    pivots = new int[size];
  }

  /** Factors a symmetric matrix, and tells whether it was far enough from singular. */
  boolean factor(double[][] matrix) {
    int size = pivots.length;
    for (int i = 0; i < size; i++) {
      pivots[i] = i;
      remaining[i] = matrix[i][i];
    }
    for (int step = 0; step < size; step++) {
      int pivot = choose(step);
      if (!(remaining[pivot] > Math.max(LOST * matrix[pivot][pivot], Double.MIN_NORMAL))) {
        return false;
      }
      double[] row = rows[step];
      System.arraycopy(matrix[pivot], 0, row, 0, size);
      for (int earlier = 0; earlier < step; earlier++) {
        double[] above = rows[earlier];
        double factor = above[pivot];
        for (int i = 0; i < size; i++) {
          row[i] -= factor * above[i];
        }
      }
      double reciprocal = 1 / Math.sqrt(remaining[pivot]);
      for (int i = 0; i < size; i++) {
        row[i] *= reciprocal;
        remaining[i] -= row[i] * row[i];
      }
      for (int earlier = 0; earlier < step; earlier++) {
        row[pivots[earlier]] = 0;
      }
    }
    return true;
  }

  /** Swaps the pivot into its place, since that decides which of later ties comes first. */
  private int choose(int step) {
    int best = step;
    for (int i = step + 1; i < pivots.length; i++) {
      if (remaining[pivots[i]] > TIED * remaining[pivots[best]]) {
        best = i;
      }
    }
    int pivot = pivots[best];
    pivots[best] = pivots[step];
    pivots[step] = pivot;
    return pivot;
  }
}

package org.bayesianrobustj.model;

import java.util.Arrays;

/**
 * Predictors, responses and precision weights, in the user's order. The counts {@code rows}, {@code
 * predictors} and {@code responses} are the paper's n, p and d. A missing response is NaN.
 */
public final class Data {
  /** Values beyond this, or whole columns within its reciprocal, have no usable squares. */
  private static final double LARGEST = 1e140;

  public final int rows;
  public final int predictors;
  public final int responses;
  private final double[] x;
  private final double[] y;
  private final double[] precision;

  /**
   * Takes over column-major arrays, without copying them.
   *
   * @param precision a weight for each row, or empty for all ones
   */
  public Data(int rows, double[] x, double[] y, double[] precision) {
    Refusal.require(rows > 0, "there must be at least 1 row", rows);
    Refusal.require(x.length % rows == 0, "X must fill whole columns", x.length);
    Refusal.require(y.length > 0 && y.length % rows == 0, "Y must fill whole columns", y.length);
    Refusal.require(
        precision.length == 0 || precision.length == rows,
        "there must be a weight for each of the " + rows + " rows",
        precision.length);
    this.rows = rows;
    this.predictors = x.length / rows;
    this.responses = y.length / rows;
    this.x = x;
    this.y = y;
    this.precision = precision;
    for (double weight : precision) {
      if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
        throw new Refusal(
            Refusal.Cause.BAD_INPUT, "weights must be finite and not negative, not " + weight);
      }
    }
    for (int k = 0; k < predictors; k++) {
      if (!inRange(x, k, "X", false)) {
        throw outOfRange("X", k).about(new int[] {k});
      }
    }
    for (int j = 0; j < responses; j++) {
      if (!inRange(y, j, "Y", true)) {
        throw outOfRange("Y", j).about(j);
      }
    }
  }

  private boolean inRange(double[] matrix, int column, String name, boolean mayBeMissing) {
    double largest = 0;
    for (int i = 0; i < rows; i++) {
      double size = Math.abs(matrix[column * rows + i]);
      if (size == Double.POSITIVE_INFINITY || (!mayBeMissing && Double.isNaN(size))) {
        throw new Refusal(
            Refusal.Cause.BAD_INPUT, name + " is not finite in row " + i + " of column " + column);
      }
      if (size > largest) {
        largest = size;
      }
    }
    return largest == 0 || (largest <= LARGEST && largest >= 1 / LARGEST);
  }

  private static Refusal outOfRange(String name, int column) {
    return new Refusal(
        Refusal.Cause.OUT_OF_RANGE,
        "the largest value in column " + column + " of " + name + " is outside 1e-140 to 1e140");
  }

  public double x(int row, int predictor) {
    return x[predictor * rows + row];
  }

  public double y(int row, int response) {
    return y[response * rows + row];
  }

  public boolean isObserved(int row, int response) {
    return !Double.isNaN(y(row, response));
  }

  public double precision(int row) {
    return precision.length == 0 ? 1 : precision[row];
  }

  /** Returns the factor that gives a row the variance of a row of precision weight 1. */
  public double rootPrecision(int row) {
    return precision.length == 0 ? 1 : Math.sqrt(precision[row]);
  }

  /** Returns the rows of positive precision weight that observe all these responses. */
  public int[] rowsObserving(int... columns) {
    int[] found = new int[rows];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      boolean observed = precision(i) > 0;
      for (int column : columns) {
        observed &= isObserved(i, column);
      }
      found[count] = i;
      count += observed ? 1 : 0;
    }
    return Arrays.copyOf(found, count);
  }
}

package org.bayesianrobustj.mixing;

/**
 * Draws the one factor g that multiplies every weight, from the density proportional to {@code
 * g^(rows + power - 1)} times the product of {@code h(g w_i)}, h being the mixing density.
 *
 * <p>It is a Haar parameter expansion (Hobert and Marchev 2008). The weights reach it through a
 * statistic of {@link #SIZE} numbers, which start at zero, so that blocks of rows can be reduced on
 * separate threads.
 */
public interface ScaleMove {
  /** The length of a statistic. */
  int SIZE = 2;

  /** Folds the first {@code count} weights into the statistic. */
  void accumulate(double[] weights, int count, double[] statistic);

  /** Folds the statistic of another block of rows into the total. */
  default void merge(double[] block, double[] total) {
    total[0] += block[0];
    total[1] += block[1];
  }

  /**
   * Returns g, or 1 where its law is improper. That must depend on {@code rows} and {@code power}
   * alone.
   *
   * @param statistic of all the weights
   * @param rows how many weights there are
   * @param power the prior's share, d (d - m) / 2
   * @param variates the source of randomness
   */
  double draw(double[] statistic, int rows, double power, Variates variates);
}

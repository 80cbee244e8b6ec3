package org.bayesianrobustj.mixing;

import java.util.Optional;

/**
 * Beta mixing with a second shape of 1 or more (section 4.2); 1 gives slash errors. The domain is
 * that of {@link Require#shape}. {@link SteepBetaLaw} takes a smaller second shape.
 */
final class BetaLaw extends LogConcaveLaw implements ScaleMove {
  private final double shape1;
  private final double shape2;

  BetaLaw(double shape1, double shape2) {
    this.shape1 = Require.shape("shape1", shape1);
    this.shape2 = Require.shape("shape2", shape2);
  }

  @Override
  double highest() {
    return 1;
  }

  /** Returns w / (1 - w). */
  private static double odds(double t) {
    return 1 / Math.abs(Elementary.expm1(-t, Math.exp(-t)));
  }

  @Override
  double logKernel(double t) {
    return shape2 == 1 ? shape1 * t : shape1 * t - (shape2 - 1) * Elementary.log1p(odds(t));
  }

  @Override
  double slope(double t) {
    return shape2 == 1 ? shape1 : shape1 - (shape2 - 1) * odds(t);
  }

  @Override
  Remainder remainder(double t) {
    if (shape2 == 1) {
      return (u, exp) -> 0;
    }
    double odds = odds(t);
    return (u, exp) -> {
      // The relative change in 1 - w.
      double change = -odds * Elementary.expm1(u, exp);
      return change > -1
          ? (1 - shape2) * (Elementary.logDeficit(change) + odds * Elementary.expExcess(u, exp))
          : Double.NEGATIVE_INFINITY;
    };
  }

  @Override
  public double originPower() {
    return shape1 - 1;
  }

  @Override
  public boolean hasMoment(double order) {
    return order > -shape1;
  }

  @Override
  public Optional<ScaleMove> scaleMove() {
    return shape2 == 1 ? Optional.of(this) : Optional.empty();
  }

  @Override
  public void accumulate(double[] weights, int count, double[] statistic) {
    double largest = statistic[0];
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, weights[i]);
    }
    statistic[0] = largest;
  }

  @Override
  public void merge(double[] block, double[] total) {
    total[0] = Math.max(total[0], block[0]);
  }

  /** For the slash, the factor times the largest weight is beta with a second shape of 1. */
  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    double total = rows * shape1 + power;
    return total > 0 ? Math.exp(-variates.exponential() / total) / statistic[0] : 1;
  }
}

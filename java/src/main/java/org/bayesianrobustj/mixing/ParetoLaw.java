package org.bayesianrobustj.mixing;

import java.util.Optional;

/**
 * Pareto mixing (section 4.2). The domain is that of {@link Require#shape} and {@link
 * Require#scale}.
 */
final class ParetoLaw extends LogConcaveLaw implements ScaleMove {
  private final double minimum;
  private final double shape;

  ParetoLaw(double minimum, double shape) {
    this.minimum = Require.scale("minimum", minimum);
    this.shape = Require.shape("shape", shape);
  }

  @Override
  double lowest() {
    return minimum;
  }

  @Override
  double logKernel(double t) {
    return -shape * (t - Math.log(minimum));
  }

  @Override
  double slope(double t) {
    return -shape;
  }

  @Override
  Remainder remainder(double t) {
    return (u, exp) -> 0;
  }

  @Override
  public double originPower() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasMoment(double order) {
    return order < shape;
  }

  @Override
  public Optional<ScaleMove> scaleMove() {
    return Optional.of(this);
  }

  @Override
  public void accumulate(double[] weights, int count, double[] statistic) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      smallest = Math.min(smallest, weights[i]);
    }
    statistic[0] = Math.max(statistic[0], minimum / smallest);
  }

  @Override
  public void merge(double[] block, double[] total) {
    total[0] = Math.max(total[0], block[0]);
  }

  /** The factor is Pareto too, from the least value that keeps every weight in the support. */
  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    double total = rows * shape - power;
    return total > 0 ? statistic[0] * Math.exp(variates.exponential() / total) : 1;
  }
}

package org.bayesianrobustj.mixing;

import java.util.Optional;

/**
 * Inverse gamma mixing (section 4.2). The domain is that of {@link Require#shape} and {@link
 * Require#scale}.
 */
final class InverseGammaLaw extends LogConcaveLaw implements ScaleMove {
  private final double shape;
  private final double logScale;

  InverseGammaLaw(double shape, double scale) {
    this.shape = Require.shape("shape", shape);
    logScale = Math.log(Require.scale("scale", scale));
  }

  @Override
  double logKernel(double t) {
    return -shape * (t - logScale) - Math.exp(logScale - t);
  }

  @Override
  double slope(double t) {
    return Math.exp(logScale - t) - shape;
  }

  @Override
  Remainder remainder(double t) {
    ExponentialTerm term = ExponentialTerm.ofLog(logScale - t);
    return (u, exp) -> term.remainder(-u, 1 / exp);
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
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += 1 / weights[i];
    }
    statistic[0] += sum;
  }

  /** The factor is inverse gamma too. */
  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    double total = rows * shape - power;
    return total > 0 ? Math.exp(logScale) * statistic[0] / variates.gamma(total) : 1;
  }
}

package org.bayesianrobustj.mixing;

import java.util.Optional;

/**
 * Weibull mixing (section 4.2). The domain is that of {@link Require#shape} and {@link
 * Require#scale}.
 */
final class WeibullLaw extends LogConcaveLaw {
  private final double shape;
  private final double logScale;

  WeibullLaw(double shape, double scale) {
    this.shape = Require.shape("shape", shape);
    logScale = Math.log(Require.scale("scale", scale));
  }

  @Override
  double logKernel(double t) {
    double z = shape * (t - logScale);
    return z - Math.exp(z);
  }

  @Override
  double slope(double t) {
    return shape * (1 - Math.exp(shape * (t - logScale)));
  }

  @Override
  Remainder remainder(double t) {
    ExponentialTerm term = ExponentialTerm.ofLog(shape * (t - logScale));
    return (u, exp) -> term.remainder(shape * u, Math.exp(shape * u));
  }

  @Override
  public double originPower() {
    return shape - 1;
  }

  @Override
  public boolean hasMoment(double order) {
    return order > -shape;
  }

  @Override
  public Optional<ScaleMove> scaleMove() {
    return Optional.of(new PowerScaleMove(shape, logScale));
  }
}

package org.bayesianrobustj.mixing;

import java.util.Optional;

/**
 * Fréchet mixing (section 4.2). The domain is that of {@link Require#shape} and {@link
 * Require#scale}.
 */
final class FrechetLaw extends LogConcaveLaw {
  private final double shape;
  private final double logScale;

  FrechetLaw(double shape, double scale) {
    this.shape = Require.shape("shape", shape);
    logScale = Math.log(Require.scale("scale", scale));
  }

  @Override
  double logKernel(double t) {
    double z = shape * (logScale - t);
    return z - Math.exp(z);
  }

  @Override
  double slope(double t) {
    return shape * (Math.exp(shape * (logScale - t)) - 1);
  }

  @Override
  Remainder remainder(double t) {
    ExponentialTerm term = ExponentialTerm.ofLog(shape * (logScale - t));
    return (u, exp) -> term.remainder(-shape * u, Math.exp(-shape * u));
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
    return Optional.of(new PowerScaleMove(-shape, logScale));
  }
}

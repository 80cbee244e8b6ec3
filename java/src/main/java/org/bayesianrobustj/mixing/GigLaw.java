package org.bayesianrobustj.mixing;

import java.util.Optional;

/**
 * Generalized inverse Gaussian mixing, which gives generalized hyperbolic errors (section 4.2). Its
 * domain is that of {@link Mixing#gig}.
 */
final class GigLaw extends LogConcaveLaw implements ScaleMove {
  private final double a;
  private final double b;
  private final double q;

  static GigLaw of(double a, double b, double q) {
    Require.scale("a", a);
    Require.scale("b", b);
    Require.that(a * b <= 1e12, "the product of a and b", "at most 1e12", a * b);
    return new GigLaw(a, b, Require.within("q", q, -1e6, 1e6));
  }

  /** Unchecked: the scale move's parameters grow with the rows, and it needs no log density. */
  private GigLaw(double a, double b, double q) {
    this.a = a;
    this.b = b;
    this.q = q;
  }

  /** The positive root of a quadratic in w, in whichever form does not cancel. */
  @Override
  double mode(int observed, double distance) {
    double order = q + 0.5 * observed;
    double sum = Math.abs(order) + Math.hypot(order, Math.sqrt(a + distance) * Math.sqrt(b));
    return order > 0 ? Math.log(sum) - Math.log(a + distance) : Math.log(b) - Math.log(sum);
  }

  @Override
  double logKernel(double t) {
    return q * t - Math.exp(Math.log(0.5 * a) + t) - Math.exp(Math.log(0.5 * b) - t);
  }

  @Override
  double slope(double t) {
    return q - Math.exp(Math.log(0.5 * a) + t) + Math.exp(Math.log(0.5 * b) - t);
  }

  @Override
  Remainder remainder(double t) {
    ExponentialTerm rising = ExponentialTerm.ofLog(Math.log(0.5 * a) + t);
    ExponentialTerm falling = ExponentialTerm.ofLog(Math.log(0.5 * b) - t);
    return (u, exp) -> rising.remainder(u, exp) + falling.remainder(-u, 1 / exp);
  }

  @Override
  public double originPower() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasMoment(double order) {
    return true;
  }

  @Override
  public Optional<ScaleMove> scaleMove() {
    return Optional.of(this);
  }

  @Override
  public void accumulate(double[] weights, int count, double[] statistic) {
    double sum = 0;
    double reciprocals = 0;
    for (int i = 0; i < count; i++) {
      sum += weights[i];
      reciprocals += 1 / weights[i];
    }
    statistic[0] += sum;
    statistic[1] += reciprocals;
  }

  /** The factor is generalized inverse Gaussian too. */
  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    GigLaw law = new GigLaw(a * statistic[0], b * statistic[1], rows * q + power);
    if (!(law.a > 0 && law.b > 0 && Double.isFinite(law.a + law.b))) {
      // The weights have broken down, and a rejection loop would not end.
      return Double.NaN;
    }
    return LogConcaveHat.spanning(new TiltedDensity(law, 0, 0), 0).draw(0, variates);
  }
}

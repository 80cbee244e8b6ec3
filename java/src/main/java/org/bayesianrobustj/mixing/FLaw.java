package org.bayesianrobustj.mixing;

/**
 * F mixing (section 4.2). The domain is that of {@link Require#shape}.
 *
 * <p>With z = log(df1 w / df2), the logistic function of z is beta, of shapes df1 / 2 and df2 / 2.
 */
final class FLaw extends LogConcaveLaw {
  private final double shape1;
  private final double shape2;
  private final double shift;

  FLaw(double df1, double df2) {
    shape1 = 0.5 * Require.shape("df1", df1);
    shape2 = 0.5 * Require.shape("df2", df2);
    shift = Math.log(df1 / df2);
  }

  private static double logistic(double z) {
    return 1 / (1 + Math.exp(-z));
  }

  /** Returns the softplus function at z + u less its tangent at z, where its slope is the share. */
  private static double bend(double z, double share, double u, double exp) {
    if (u > Elementary.SAFE_EXPONENT) {
      return Elementary.softplus(z + u) - Elementary.softplus(z) - share * u;
    }
    double change = share * Elementary.expm1(u, exp);
    return Math.abs(change) < Elementary.SMALL
        ? share * Elementary.expExcess(u, exp) - Elementary.logDeficit(change)
        : Math.log(1 + change) - share * u;
  }

  @Override
  double logKernel(double t) {
    return -shape1 * Elementary.softplus(-t - shift) - shape2 * Elementary.softplus(t + shift);
  }

  @Override
  double slope(double t) {
    return shape1 * logistic(-t - shift) - shape2 * logistic(t + shift);
  }

  @Override
  Remainder remainder(double t) {
    // The bend is symmetric, and does not cancel on the side where the share is below a half.
    double z = -Math.abs(t + shift);
    double share = logistic(z);
    double total = shape1 + shape2;
    if (t + shift <= 0) {
      return (u, exp) -> -total * bend(z, share, u, exp);
    }
    return (u, exp) -> -total * bend(z, share, -u, 1 / exp);
  }

  @Override
  public double originPower() {
    return shape1 - 1;
  }

  @Override
  public boolean hasMoment(double order) {
    return order > -shape1 && order < shape2;
  }
}

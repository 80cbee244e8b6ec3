package org.bayesianrobustj.mixing;

/**
 * The built-in mixing laws. Each factory throws {@link IllegalArgumentException} for a parameter
 * outside its domain. The t, gamma and discrete laws take any positive parameters. In the others a
 * shape, {@code sdlog} or degrees of freedom lie between 1e-3 and 1e6, and a scale between 1e-100
 * and 1e100, unless the factory says more.
 */
public final class Mixing {
  private Mixing() {}

  /**
   * Returns the law of t errors with these degrees of freedom: gamma with shape and rate df / 2.
   */
  public static MixingLaw t(double df) {
    Require.positive("df", df);
    return new GammaLaw(df / 2, df / 2);
  }

  /** Returns the law with density proportional to {@code w^(shape-1) exp(-rate w)}. */
  public static MixingLaw gamma(double shape, double rate) {
    return new GammaLaw(shape, rate);
  }

  /** Returns the law of normal errors, under which every weight is 1. */
  public static MixingLaw normal() {
    return new NormalLaw();
  }

  /** Returns the law on these positive values, with probabilities proportional to {@code probs}. */
  public static MixingLaw discrete(double[] values, double[] probs) {
    return new DiscreteLaw(values, probs);
  }

  /**
   * Returns the generalized inverse Gaussian law, {@code w^(q-1) exp(-(a w + b/w)/2)}. Here a and b
   * are scales whose product is at most 1e12, and q is at most 1e6 in size.
   */
  public static MixingLaw gig(double a, double b, double q) {
    return GigLaw.of(a, b, q);
  }

  /** Returns the law with density proportional to {@code w^(-shape-1) exp(-scale/w)}. */
  public static MixingLaw inverseGamma(double shape, double scale) {
    return new InverseGammaLaw(shape, scale);
  }

  /**
   * Returns the law under which log w is normal. Here meanlog is at most 230 in size, and sdlog at
   * most 100.
   */
  public static MixingLaw logNormal(double meanlog, double sdlog) {
    return new LogNormalLaw(meanlog, sdlog);
  }

  /** Returns the law with density proportional to {@code w^(-shape-1) exp(-(scale/w)^shape)}. */
  public static MixingLaw frechet(double shape, double scale) {
    return new FrechetLaw(shape, scale);
  }

  /** Returns the law with density proportional to {@code w^(-shape-1)} from the minimum up. */
  public static MixingLaw pareto(double minimum, double shape) {
    return new ParetoLaw(minimum, shape);
  }

  /** Returns the law with density proportional to {@code w^(shape-1) exp(-(w/scale)^shape)}. */
  public static MixingLaw weibull(double shape, double scale) {
    return new WeibullLaw(shape, scale);
  }

  /** Returns the F law, {@code w^(df1/2-1) (df1 w + df2)^(-(df1+df2)/2)}. */
  public static MixingLaw f(double df1, double df2) {
    return new FLaw(df1, df2);
  }

  /**
   * Returns the law {@code w^(shape1-1) (1-w)^(shape2-1)}. A second shape of 1 gives slash errors.
   */
  public static MixingLaw beta(double shape1, double shape2) {
    return shape2 < 1 ? new SteepBetaLaw(shape1, shape2) : new BetaLaw(shape1, shape2);
  }
}

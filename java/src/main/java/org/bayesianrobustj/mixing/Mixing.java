package org.bayesianrobustj.mixing;

/**
 * The built-in mixing laws. Each factory throws {@link IllegalArgumentException} for a parameter
 * outside its domain.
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
}

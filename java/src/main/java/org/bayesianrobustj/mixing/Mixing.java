package org.bayesianrobustj.mixing;

/** The built-in mixing laws. */
public final class Mixing {
  private Mixing() {}

  /** Returns the law of t errors with these degrees of freedom. */
  public static MixingLaw t(double df) {
    return new GammaLaw(df / 2, df / 2);
  }
}

package org.bayesianrobustj.mixing;

/**
 * Differences of elementary functions that would cancel near zero. They are built on {@code
 * Math.exp} and {@code Math.log}, because {@code expm1} and {@code log1p} are native calls in Java
 * 17.
 */
final class Elementary {
  /** Below this a series is good to 1e-14, and above it the plain difference to 1e-11. */
  static final double SMALL = 0x1p-7;

  /** The exponential of anything smaller in size is a normal double. */
  static final double SAFE_EXPONENT = 700;

  static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private Elementary() {}

  /** Returns {@code e^u - 1 - u}, given u and its exponential. */
  static double expExcess(double u, double exp) {
    if (Math.abs(u) < SMALL) {
      return u * u * (0.5 + u * (1.0 / 6 + u * (1.0 / 24 + u * (1.0 / 120 + u * (1.0 / 720)))));
    }
    return exp - 1 - u;
  }

  /** Returns {@code e^u - 1}, given u and its exponential. */
  static double expm1(double u, double exp) {
    return Math.abs(u) < SMALL ? u + expExcess(u, exp) : exp - 1;
  }

  /** Returns {@code x - log(1 + x)}. */
  static double logDeficit(double x) {
    if (Math.abs(x) < SMALL) {
      double higher = 0.2 - x * (1.0 / 6 - x * (1.0 / 7 - x * 0.125));
      return x * x * (0.5 - x * (1.0 / 3 - x * (0.25 - x * higher)));
    }
    return x - Math.log(1 + x);
  }

  /** Returns {@code log(1 + x)} for finite x, by adding back what the sum rounds away. */
  static double log1p(double x) {
    double sum = 1 + x;
    return Math.log(sum) + (x - (sum - 1)) / sum;
  }

  /** Returns {@code log(1 + e^x)}. */
  static double softplus(double x) {
    return Math.max(x, 0) + log1p(Math.exp(-Math.abs(x)));
  }
}

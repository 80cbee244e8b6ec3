package org.bayesianrobustj.mixing;

/**
 * The term {@code -size e^u} of a log density. The log of the size is kept too, because the product
 * can matter where one factor underflows and the other overflows.
 */
record ExponentialTerm(double size, double logSize) {
  static ExponentialTerm ofLog(double logSize) {
    return new ExponentialTerm(Math.min(Math.exp(logSize), Double.MAX_VALUE), logSize);
  }

  /** Returns the term less its tangent at 0, given u and its exponential. */
  double remainder(double u, double exp) {
    return u < Elementary.SAFE_EXPONENT
        ? -size * Elementary.expExcess(u, exp)
        : -Math.exp(logSize + u);
  }
}

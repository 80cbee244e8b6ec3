package org.bayesianrobustj.replay;

import org.bayesianrobustj.mixing.Variates;

/**
 * Gamma variates of one shape of 1 or more: algorithm GD of Ahrens and Dieter (1982), whose names
 * and step numbers these are. The variate is {@code (s + t/2)^2}, where t is nearly normal.
 */
final class GammaShape {
  private static final double[] Q = {
    0.04166669, 0.02083148, 0.00801191, 0.00144121, -0.00007388, 0.00024511, 0.00024240
  };
  private static final double[] A = {
    0.3333333, -0.2500030, 0.2000062, -0.1662921, 0.1423657, -0.1367177, 0.1233795
  };
  private static final double LEAST_T = -0.71874483771719;

  private double shape = Double.NaN;
  private double s2;
  private double s;
  private double d;
  private boolean hatKnown;
  private double q0;
  private double b;
  private double sigma;
  private double c;

  double shape() {
    return shape;
  }

  /** Step 1. */
  void setShape(double shape) {
    this.shape = shape;
    s2 = shape - 0.5;
    s = Math.sqrt(s2);
    d = 5.656854 - 12 * s;
    hatKnown = false;
  }

  /**
   * Steps 2 and 3, which end most draws. As d is negative, the squeeze also passes every t that
   * step 2 accepts without a uniform.
   */
  double draw(RGenerator generator) {
    double probability = generator.fineUniform();
    double u = generator.uniformIfNegative(probability - 0.5);
    double t = NormalQuantile.of(probability);
    double x = s + 0.5 * t;
    return d * u <= t * t * t ? x * x : drawPastSqueeze(t, u, generator);
  }

  /** Steps 4 to 7. */
  private double drawPastSqueeze(double t, double u, Variates variates) {
    if (!hatKnown) {
      prepareHat();
    }
    double x = s + 0.5 * t;
    if (!(x > 0 && Math.log(1 - u) <= logQuotient(t))) {
      x = s + 0.5 * drawUnderHat(variates);
    }
    return x * x;
  }

  /** Steps 8 to 11: rejection from a double exponential. */
  private double drawUnderHat(Variates variates) {
    while (true) {
      double e = variates.exponential();
      double u = 2 * variates.uniform() - 1;
      double t = b + Math.copySign(sigma * e, u);
      if (t >= LEAST_T) {
        double q = logQuotient(t);
        if (q > 0 && c * Math.abs(u) <= (Math.exp(q) - 1) * Math.exp(e - 0.5 * t * t)) {
          return t;
        }
      }
    }
  }

  private void prepareHat() {
    q0 = series(Q, 1 / shape);
    if (shape <= 3.686) {
      b = 0.463 + s + 0.178 * s2;
      sigma = 1.235;
      c = 0.195 / s - 0.079 + 0.16 * s;
    } else if (shape <= 13.022) {
      b = 1.654 + 0.0076 * s2;
      sigma = 1.68 / s + 0.275;
      c = 0.062 / s + 0.024;
    } else {
      b = 1.77;
      sigma = 0.75;
      c = 0.1515 / s;
    }
    hatKnown = true;
  }

  /** Returns the log of t's density over the normal density. */
  private double logQuotient(double t) {
    double v = t / (2 * s);
    return Math.abs(v) <= 0.25
        ? q0 + 0.5 * t * t * series(A, v)
        : q0 - s * t + 0.25 * t * t + 2 * s2 * Math.log(1 + v);
  }

  /** Returns the sum of {@code coefficients[k] x^(k+1)}. */
  private static double series(double[] coefficients, double x) {
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = (sum + coefficients[k]) * x;
    }
    return sum;
  }
}

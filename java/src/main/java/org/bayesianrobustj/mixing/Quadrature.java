package org.bayesianrobustj.mixing;

import java.util.function.DoubleUnaryOperator;

/**
 * Adaptive quadrature by the rule of Clenshaw and Curtis (1960), for integrals of order 1.
 *
 * <p>The rule includes the ends of a panel. A Gauss rule could miss the narrow cliff that ends a
 * long flat density.
 */
final class Quadrature {
  private static final int ORDER = 16;
  private static final double TOLERANCE = 1e-12;
  private static final int MAX_DEPTH = 45;
  private static final double[] NODES = new double[ORDER + 1];
  private static final double[] WEIGHTS = new double[ORDER + 1];

  static {
    for (int j = 0; j <= ORDER; j++) {
      double angle = Math.PI * j / ORDER;
      double sum = 1;
      for (int k = 2; k <= ORDER; k += 2) {
        sum -= (k == ORDER ? 1 : 2) * Math.cos(k * angle) / (k * k - 1);
      }
      NODES[j] = 0.5 * (1 - Math.cos(angle));
      WEIGHTS[j] = (j == 0 || j == ORDER ? 0.5 : 1) * sum / ORDER;
    }
  }

  private Quadrature() {}

  static double integrate(DoubleUnaryOperator function, double from, double to) {
    return refine(function, from, to, rule(function, from, to), 0);
  }

  private static double refine(
      DoubleUnaryOperator function, double from, double to, double whole, int depth) {
    double middle = 0.5 * (from + to);
    double left = rule(function, from, middle);
    double right = rule(function, middle, to);
    if (depth < MAX_DEPTH && Math.abs(left + right - whole) > TOLERANCE) {
      return refine(function, from, middle, left, depth + 1)
          + refine(function, middle, to, right, depth + 1);
    }
    return left + right;
  }

  private static double rule(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int j = 0; j <= ORDER; j++) {
      sum += WEIGHTS[j] * function.applyAsDouble(from + NODES[j] * (to - from));
    }
    return sum * (to - from);
  }
}

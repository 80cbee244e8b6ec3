package org.bayesianrobustj.mixing;

import java.util.Arrays;

/**
 * A piecewise Chebyshev interpolant of a costly log density, in the distance.
 *
 * <p>Each octave is fitted when it is first used. A piece whose last coefficients exceed 1e-9, or
 * that share of a log density larger than 1, is halved. Where halving does not help, the table
 * calls the function itself.
 */
final class DensityTable {
  /** A log density, as in {@link MixingLaw#logDensity}. */
  interface Exact {
    double logDensity(int observed, double distance);
  }

  private static final int NODES = 16;
  private static final int MAX_HALVINGS = 10;
  private static final double TOLERANCE = 1e-9;

  /** The Chebyshev polynomials, by degree, at the nodes. */
  private static final double[][] BASIS = new double[NODES][NODES];

  static {
    for (int degree = 0; degree < NODES; degree++) {
      for (int node = 0; node < NODES; node++) {
        BASIS[degree][node] = Math.cos(Math.PI * degree * (node + 0.5) / NODES);
      }
    }
  }

  private final Exact exact;
  private final Memo<Memo<Piece>> octaves = new Memo<>();

  DensityTable(Exact exact) {
    this.exact = exact;
  }

  double logDensity(int observed, double distance) {
    if (!Double.isFinite(distance)) {
      return -distance;
    }
    if (distance < Double.MIN_NORMAL) {
      return exact.logDensity(observed, Math.max(distance, 0));
    }
    Memo<Piece> pieces = octaves.get(observed);
    if (pieces == null) {
      pieces = octaves.put(observed, new Memo<>());
    }
    int exponent = Math.getExponent(distance);
    int index = exponent - Double.MIN_EXPONENT;
    Piece piece = pieces.get(index);
    if (piece == null) {
      double radius = Math.scalb(0.5, exponent);
      piece = pieces.put(index, new Piece(observed, 3 * radius, radius, 0));
    }
    return piece.at(distance);
  }

  private final class Piece {
    private final int observed;
    private final double centre;
    private final double radius;
    private final int halvings;
    private final Memo<Piece> halves = new Memo<>();

    /** Empty if the fit is not good enough. */
    private final double[] coefficients;

    Piece(int observed, double centre, double radius, int halvings) {
      this.observed = observed;
      this.centre = centre;
      this.radius = radius;
      this.halvings = halvings;
      coefficients = fit();
    }

    private double[] fit() {
      double[] series = new double[NODES];
      double smallest = Double.MAX_VALUE;
      for (int node = 0; node < NODES; node++) {
        double value = exact.logDensity(observed, centre + radius * BASIS[1][node]);
        smallest = Math.min(smallest, Math.abs(value));
        for (int degree = 0; degree < NODES; degree++) {
          series[degree] += value / NODES * BASIS[degree][node] * (degree == 0 ? 1 : 2);
        }
      }
      // Trailing terms are dropped while their sum is within tolerance. Three show convergence.
      double allowance = TOLERANCE * Math.max(1, smallest);
      int length = NODES;
      while (length > 1 && Math.abs(series[length - 1]) <= allowance) {
        allowance -= Math.abs(series[--length]);
      }
      return Arrays.copyOf(series, length <= NODES - 3 ? length : 0);
    }

    double at(double distance) {
      if (coefficients.length == 0) {
        return halvings < MAX_HALVINGS
            ? half(distance < centre ? 0 : 1).at(distance)
            : exact.logDensity(observed, distance);
      }
      // Clenshaw's recurrence.
      double x = (distance - centre) / radius;
      double next = 0;
      double afterNext = 0;
      for (int degree = coefficients.length - 1; degree > 0; degree--) {
        double current = 2 * x * next + (coefficients[degree] - afterNext);
        afterNext = next;
        next = current;
      }
      return x * next + (coefficients[0] - afterNext);
    }

    private Piece half(int index) {
      Piece half = halves.get(index);
      if (half == null) {
        half =
            halves.put(
                index,
                new Piece(observed, centre + (index - 0.5) * radius, 0.5 * radius, halvings + 1));
      }
      return half;
    }
  }
}

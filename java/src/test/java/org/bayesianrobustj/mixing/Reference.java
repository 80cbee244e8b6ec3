package org.bayesianrobustj.mixing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A density on the line, integrated by Commons Math's Gauss rule on cells that widen geometrically
 * from its peak. It shares nothing with the quadrature under test.
 */
final class Reference {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5);
  private static final int CELLS = 2000;
  private static final double[] OFFSETS = new double[2 * CELLS + 1];

  static {
    for (int i = -CELLS; i <= CELLS; i++) {
      OFFSETS[i + CELLS] = 1e-10 * Math.sinh(0.019 * i);
    }
  }

  private final DoubleUnaryOperator value;
  private final double[] cumulative = new double[OFFSETS.length];
  private double centre;
  private double peak = Double.NEGATIVE_INFINITY;

  /** Takes the log density of x, up to a constant, and the increasing map from x to a draw. */
  Reference(DoubleUnaryOperator logDensity, DoubleUnaryOperator value) {
    this.value = value;
    for (int round = 0; round < 16; round++) {
      double from = centre;
      for (int i = 0; i < OFFSETS.length; i += 20) {
        double height = logDensity.applyAsDouble(from + OFFSETS[i]);
        if (height > peak) {
          peak = height;
          centre = from + OFFSETS[i];
        }
      }
    }
    double before = Double.NEGATIVE_INFINITY;
    for (int i = 1; i < OFFSETS.length; i++) {
      double after = logDensity.applyAsDouble(centre + OFFSETS[i]);
      boolean negligible = Math.max(before, after) < peak - 200;
      cumulative[i] =
          cumulative[i - 1] + (negligible ? 0 : cell(logDensity, OFFSETS[i - 1], OFFSETS[i]));
      before = after;
    }
  }

  /** Wide cells are divided, since the tilt is a cliff of width 1 wherever doubles reach. */
  private double cell(DoubleUnaryOperator logDensity, double from, double to) {
    int parts = Math.abs(centre + from) < 800 ? (int) Math.ceil(2 * (to - from)) : 1;
    double radius = (to - from) / (2 * parts);
    double sum = 0;
    for (int part = 0; part < parts; part++) {
      double middle = centre + from + (2 * part + 1) * radius;
      sum += RULE.integrate(z -> Math.exp(logDensity.applyAsDouble(middle + radius * z) - peak));
    }
    return radius * sum;
  }

  /** Tells whether rounding leaves the log density good to about 1e-3 near its peak. */
  boolean isResolved() {
    return Math.abs(peak) < 3e12;
  }

  double mode() {
    return value.applyAsDouble(centre);
  }

  double logIntegral() {
    return isResolved() ? peak + Math.log(cumulative[2 * CELLS]) : peak;
  }

  /** Returns bins for this many draws, cut only where doubles can tell the two sides apart. */
  Bins bins(int draws) {
    List<double[]> cuts = new ArrayList<>();
    double least = 50.0 / draws;
    double last = 0;
    for (int i = 1; i < OFFSETS.length; i++) {
      double below = cumulative[i] / cumulative[2 * CELLS];
      double cut = value.applyAsDouble(centre + OFFSETS[i]);
      double gap = value.applyAsDouble(centre + OFFSETS[i - 1]);
      boolean distinct = cut > 1e-305 && cut < 1e305 && cut - gap > 1e-14 * cut;
      if (distinct && below - last >= Bins.width(last, below, least) && 1 - below >= least) {
        cuts.add(new double[] {cut, below});
        last = below;
      }
    }
    return new Bins(
        cuts.stream().mapToDouble(c -> c[0]).toArray(),
        cuts.stream().mapToDouble(c -> c[1]).toArray());
  }
}

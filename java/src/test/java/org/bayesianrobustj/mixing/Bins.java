package org.bayesianrobustj.mixing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.special.Gamma;

/**
 * Pearson's test, on bins of 5% that narrow in each tail until they expect 50 draws.
 *
 * <p>A test fails below a p-value of 1e-7. The package makes fewer than 5,000 of them, so a correct
 * sampler would fail for about one choice of seeds in 2,000.
 */
final class Bins {
  private static final double LEVEL = 1e-7;

  private final double[] cuts;
  private final double[] below;

  /** Takes increasing cuts, and the probability of a draw at or below each. */
  Bins(double[] cuts, double[] below) {
    this.cuts = cuts;
    this.below = below;
  }

  static Bins of(RealDistribution distribution, int draws) {
    DoubleStream.Builder levels = DoubleStream.builder();
    double least = 50.0 / draws;
    for (double p = least; p < 0.49; p += Math.min(p, 0.02)) {
      levels.add(p).add(1 - p);
    }
    double[] cuts =
        levels.build().sorted().map(distribution::inverseCumulativeProbability).toArray();
    return new Bins(cuts, Arrays.stream(cuts).map(distribution::cumulativeProbability).toArray());
  }

  /** Returns the least probability of a bin between these cumulative probabilities. */
  static double width(double from, double to, double least) {
    return Math.max(least, Math.min(0.05, Math.min(from, 1 - to)));
  }

  void assertFit(DoubleSupplier sampler, int draws, String label) {
    long[] counts = new long[cuts.length + 1];
    for (int i = 0; i < draws; i++) {
      int at = Arrays.binarySearch(cuts, sampler.getAsDouble());
      counts[at < 0 ? -at - 1 : at]++;
    }
    double statistic = 0;
    for (int bin = 0; bin <= cuts.length; bin++) {
      double expected =
          draws * ((bin == cuts.length ? 1 : below[bin]) - (bin == 0 ? 0 : below[bin - 1]));
      statistic += (counts[bin] - expected) * (counts[bin] - expected) / expected;
    }
    // With no cut, nearly all the mass lies beyond the range or the resolution of a double.
    double p = cuts.length == 0 ? 1 : Gamma.regularizedGammaQ(cuts.length / 2.0, statistic / 2);
    assertTrue(p > LEVEL, label + ": chi-squared " + statistic + " on " + cuts.length);
  }
}

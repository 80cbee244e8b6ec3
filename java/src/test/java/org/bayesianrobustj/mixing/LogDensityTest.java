package org.bayesianrobustj.mixing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Marginal densities, to 1e-8: absolute, or relative where the log density is larger than 1. */
class LogDensityTest {
  private static void assertClose(double expected, double actual, String label) {
    assertEquals(expected, actual, 1e-8 * Math.max(1, Math.abs(expected)), label);
  }

  @ParameterizedTest
  @MethodSource("org.bayesianrobustj.mixing.Example#all")
  void equalsIndependentQuadrature(Example example) {
    double logNormaliser = example.tilted(0, 0).logIntegral();
    for (int observed : new int[] {0, 1, 2, 20}) {
      for (double distance : new double[] {0, 1e-6, 0.7, 45, 170, 2.05e4, 1e12, 1e300}) {
        double expected =
            example.isProper(observed, distance)
                ? example.tilted(observed, distance).logIntegral()
                    - logNormaliser
                    - observed / 2.0 * Math.log(2 * Math.PI)
                : Double.POSITIVE_INFINITY;
        assertClose(
            expected,
            example.law().logDensity(observed, distance),
            "observed " + observed + ", distance " + distance);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.bayesianrobustj.mixing.Example#typical")
  void integratesToOne(Example example) {
    assertIntegratesToOne(example.law());
  }

  @Test
  void finiteMixturesIntegrateToOne() {
    assertIntegratesToOne(Mixing.normal());
    assertIntegratesToOne(Mixing.discrete(new double[] {0.1, 1}, new double[] {1, 9}));
  }

  /** The trapezoid rule in the log of the distance, which converges geometrically. */
  private static void assertIntegratesToOne(MixingLaw law) {
    for (int observed : new int[] {1, 2, 20}) {
      double half = observed / 2.0;
      double sum = 0;
      for (double log = -48; log < 24; log += 0.125) {
        sum +=
            Math.exp(
                law.logDensity(observed, Math.exp(log))
                    + half * (log + Math.log(Math.PI))
                    - Gamma.logGamma(half));
      }
      assertEquals(1, sum * 0.125, 1e-8, "observed " + observed);
    }
  }

  @Test
  void equalsTheClosedForms() {
    for (double y : new double[] {0, 0.3, 2, 30}) {
      double normal = new NormalDistribution().logDensity(y);
      assertEquals(normal, Mixing.normal().logDensity(1, y * y), 1e-12);
      for (double df : new double[] {0.5, 1, 4, 100}) {
        assertEquals(new TDistribution(df).logDensity(y), Mixing.t(df).logDensity(1, y * y), 1e-12);
      }
      // The first term of the expansion in 1 / df; the next is below 2e-8 at y = 30.
      double correction = (Math.pow(y, 4) - 2 * y * y - 1) / 4e8;
      assertEquals(
          normal + correction, Mixing.t(1e8).logDensity(1, y * y), 1e-12 + Math.pow(y, 6) / 5e16);
      // An exponential variance gives the Laplace law.
      assertClose(-y - Math.log(2), Mixing.inverseGamma(1, 0.5).logDensity(1, y * y), "Laplace");
    }
  }

  @ParameterizedTest
  @MethodSource("org.bayesianrobustj.mixing.Example#all")
  void interpolantEqualsDirectEvaluation(Example example) {
    MixingLaw law = example.law();
    for (double distance = 0x1p-4; distance < 1e7; distance *= 1.21) {
      if (law instanceof LogConcaveLaw concave) {
        assertClose(concave.integrate(3, distance), law.logDensity(3, distance), "at " + distance);
      } else if (law instanceof SteepBetaLaw beta) {
        assertClose(beta.sumSeries(3, distance), law.logDensity(3, distance), "at " + distance);
      }
    }
  }

  @Test
  void tableFallsBackOnTheFunctionAtAKink() {
    DensityTable table = new DensityTable((observed, distance) -> Math.abs(distance - 1.3));
    for (double distance = 1.29; distance < 1.31; distance += 1e-4) {
      assertClose(Math.abs(distance - 1.3), table.logDensity(1, distance), "at " + distance);
    }
  }
}

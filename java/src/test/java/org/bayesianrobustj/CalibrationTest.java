package org.bayesianrobustj;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.bayesianrobustj.mixing.Mixing;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Simulation-based calibration: over data sets drawn from the model, the rank of each true value
 * among the draws is uniform.
 *
 * <p>Sigma comes from its proper prior. The model is equivariant in B, so any B serves for the flat
 * prior; with one response the same holds of Sigma under the Jeffreys prior, which the scale move
 * needs. Each of the 48 chi-square tests of a form raises a false alarm once in 100,000.
 */
class CalibrationTest {
  private static final int ROWS = 12;
  private static final int P = 2;
  private static final int WISHART_DF = 5;
  private static final double DF = 3;

  /** With 19 draws a rank takes 20 values. They are far enough apart to be independent. */
  private static final int DRAWS = 19;

  private static final int SPACING = 40;

  enum Sampler {
    DA,
    DAI_FEW_CELLS,
    DAI_ALL_CELLS,
    SCALE_MOVE
  }

  @ParameterizedTest
  @EnumSource
  void ranksAreUniform(Sampler sampler) {
    calibrate(sampler, 2000);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void ranksAreUniformOverManyMoreDataSets(Sampler sampler) {
    calibrate(sampler, 50_000);
  }

  private static void calibrate(Sampler sampler, int dataSets) {
    int d = sampler == Sampler.SCALE_MOVE ? 1 : 3;
    Map<String, long[]> ranks = new TreeMap<>();
    RandomGenerator random = new Well19937c(sampler.name().hashCode());
    for (int set = 0; set < dataSets; set++) {
      RealMatrix sigma = inverseWishart(d, random);
      Problem problem = new Problem(random.nextLong(), ROWS, P, sigma, DF);
      Draws draws = sample(sampler, problem, set);
      for (int j = 0; j < d; j++) {
        for (int k = 0; k < P; k++) {
          tally(ranks, "B" + k + j, draws.coefficient(k, j), problem.coefficients[k][j]);
        }
        for (int i = 0; i <= j; i++) {
          tally(ranks, "Sigma" + i + j, draws.sigma(i, j), sigma.getEntry(i, j));
        }
      }
    }
    double[] even = new double[DRAWS + 1];
    Arrays.fill(even, (double) dataSets / even.length);
    ranks.forEach(
        (name, counts) ->
            assertTrue(
                new ChiSquareTest().chiSquareTest(even, counts) > 1e-5,
                name + " has ranks " + Arrays.toString(counts)));
  }

  private static Draws sample(Sampler sampler, Problem problem, int seed) {
    if (sampler == Sampler.DA) {
      problem.stairs(2);
    } else if (sampler != Sampler.SCALE_MOVE) {
      for (int i = 6; i < ROWS; i++) {
        problem.y[i][i % 3] = Double.NaN;
      }
      problem.y[ROWS - 1][0] = Double.NaN;
      problem.y[ROWS - 2][2] = Double.NaN;
    }
    RobustRegression regression = problem.regression().mixing(Mixing.t(DF)).seed(seed).chains(1);
    if (sampler != Sampler.SCALE_MOVE) {
      regression.inverseWishartPrior(
          WISHART_DF + 3, MatrixUtils.createRealIdentityMatrix(3).getData());
    }
    regression.algorithm(sampler == Sampler.DAI_ALL_CELLS ? Algorithm.DAI : Algorithm.AUTO);
    Draws draws = regression.iterations((DRAWS + 3) * SPACING, 3 * SPACING, SPACING).sample();
    assertEquals(
        sampler.name().startsWith("DAI") ? Algorithm.DAI : Algorithm.DA, draws.algorithm());
    return draws;
  }

  private static RealMatrix inverseWishart(int size, RandomGenerator random) {
    double[][] normals = new double[WISHART_DF][size];
    for (double[] row : normals) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    RealMatrix root = MatrixUtils.createRealMatrix(normals);
    return MatrixUtils.inverse(root.transpose().multiply(root));
  }

  private static void tally(Map<String, long[]> ranks, String name, double[] draws, double truth) {
    int rank = (int) Arrays.stream(draws).filter(draw -> draw < truth).count();
    ranks.computeIfAbsent(name, unused -> new long[DRAWS + 1])[rank]++;
  }
}

package org.bayesianrobustj;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.bayesianrobustj.mixing.Mixing;
import org.bayesianrobustj.mixing.MixingLaw;
import org.bayesianrobustj.model.Refusal;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

class RobustRegressionProperties {
  private static final List<MixingLaw> LAWS =
      List.of(
          Mixing.t(4),
          Mixing.t(0.5),
          Mixing.normal(),
          Mixing.gamma(3, 1e-3),
          Mixing.discrete(new double[] {0.01, 1}, new double[] {0.1, 0.9}),
          Mixing.gig(1, 1, -0.5),
          Mixing.inverseGamma(3, 2),
          Mixing.logNormal(0, 1),
          Mixing.frechet(3, 1),
          Mixing.pareto(0.5, 2.5),
          Mixing.weibull(1.5, 1),
          Mixing.f(6, 8),
          Mixing.beta(2, 1),
          Mixing.beta(2, 0.5));

  private static RobustRegression shortRun(Problem problem, int law) {
    RobustRegression regression = problem.regression().chains(2).cores(1).iterations(60, 20, 1);
    return law == LAWS.size() ? regression.estimatedT() : regression.mixing(LAWS.get(law));
  }

  private static void transform(double[][] matrix, int column, double factor, double shift) {
    for (double[] row : matrix) {
      row[column] = factor * row[column] + shift;
    }
  }

  @Property(seed = "1", tries = 600)
  void givesSoundDrawsOrANamedRefusal(
      @ForAll @IntRange(min = 1, max = 150) int rows,
      @ForAll @IntRange(max = 6) int p,
      @ForAll @IntRange(min = 1, max = 7) int d,
      @ForAll @DoubleRange(max = 0.6) double share,
      @ForAll @IntRange(max = 14) int law,
      @ForAll boolean fillAll,
      @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = new Problem(seed, rows, p, d).hide(seed, 0, share);
    if (random.nextInt(4) == 0) {
      problem.y[random.nextInt(rows)][random.nextInt(d)] = 1e12;
    }
    if (random.nextInt(4) == 0) {
      Arrays.stream(problem.y).forEach(row -> row[0] = Math.rint(row[0] / 3));
    }
    for (double[][] matrix : List.of(problem.x, problem.y)) {
      for (int column = 0; column < matrix[0].length; column++) {
        transform(matrix, column, Math.pow(10, random.nextInt(61) - 30), 0);
      }
    }
    Draws draws;
    try {
      draws = shortRun(problem, law).algorithm(fillAll ? Algorithm.DAI : Algorithm.AUTO).sample();
    } catch (Refusal refusal) {
      assertNotEquals(Refusal.Cause.BAD_INPUT, refusal.reason(), refusal.getMessage());
      Statistics.collect(false);
      return;
    }
    Statistics.collect(true);
    Statistics.coverage(sampled -> sampled.check(true).percentage(percent -> percent > 50));
    assertSound(draws, p, d);
  }

  private static void assertSound(Draws draws, int p, int d) {
    DMatrixRMaj[] correlations = new DMatrixRMaj[draws.size()];
    Arrays.setAll(correlations, s -> new DMatrixRMaj(d, d));
    for (int j = 0; j < d; j++) {
      for (int k = 0; k < p; k++) {
        assertTrue(Arrays.stream(draws.coefficient(k, j)).allMatch(Double::isFinite));
      }
      for (int i = 0; i < d; i++) {
        double[][] entries = {draws.sigma(i, j), draws.sigma(i, i), draws.sigma(j, j)};
        for (int s = 0; s < correlations.length; s++) {
          correlations[s].set(i, j, entries[0][s] / Math.sqrt(entries[1][s] * entries[2][s]));
        }
      }
    }
    for (DMatrixRMaj correlation : correlations) {
      assertTrue(!MatrixFeatures_DDRM.hasUncountable(correlation));
      assertTrue(MatrixFeatures_DDRM.isPositiveDefinite(correlation));
    }
  }

  /** A shift of 1e6 rounds the data at 1e-10, and the draws then agree to 1e-6 of a unit spread. */
  @Property(seed = "2", tries = 150)
  void shiftingAndRescalingMoveTheDraws(
      @ForAll @IntRange(min = 40, max = 120) int rows,
      @ForAll @IntRange(min = 1, max = 4) int d,
      @ForAll @IntRange(max = 14) int law,
      @ForAll @IntRange(min = -10, max = 10) int xPower,
      @ForAll @IntRange(min = -10, max = 10) int yPower,
      @ForAll @DoubleRange(min = -1e6, max = 1e6) double shift,
      @ForAll long seed) {
    Problem problem = new Problem(seed, rows, 3, d).hide(seed, 20, 0.2);
    Draws before = shortRun(problem, law).sample();
    double xFactor = Math.pow(10, xPower);
    double yFactor = Math.pow(10, yPower);
    transform(problem.x, 1, xFactor, xFactor * shift);
    transform(problem.y, 0, yFactor, yFactor * shift);
    Draws after = shortRun(problem, law).sample();

    assertScaled(before.coefficient(1, 0), after.coefficient(1, 0), yFactor / xFactor);
    assertScaled(before.coefficient(2, 0), after.coefficient(2, 0), yFactor);
    assertScaled(before.sigma(0, 0), after.sigma(0, 0), yFactor * yFactor);
    if (d > 1) {
      assertScaled(before.coefficient(1, 1), after.coefficient(1, 1), 1 / xFactor);
      assertScaled(before.sigma(0, 1), after.sigma(0, 1), yFactor);
    }
    double[] intercepts = after.coefficient(0, 0);
    double[] slopes = after.coefficient(1, 0);
    Arrays.setAll(intercepts, s -> intercepts[s] + (slopes[s] * xFactor - yFactor) * shift);
    assertScaled(before.coefficient(0, 0), intercepts, yFactor);
  }

  private static void assertScaled(double[] before, double[] after, double factor) {
    double size = Math.max(1, Arrays.stream(before).map(Math::abs).max().orElseThrow());
    assertArrayEquals(before, Arrays.stream(after).map(v -> v / factor).toArray(), 1e-6 * size);
  }
}

package org.bayesianrobustj;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.bayesianrobustj.mixing.Mixing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * With few rows and Cauchy errors the scale move's factor is far from 1, so a move made before the
 * I2 step, or with the wrong power of the prior, changes the posterior. The chain without the move
 * is the reference: calibration and Stan vouch for it.
 */
class ScaleMoveInvarianceTest {
  private static final int BATCHES = 100;

  @ParameterizedTest
  @ValueSource(doubles = {2, 0.5})
  void theMoveLeavesThePosteriorAlone(double m) {
    Problem problem = new Problem(3, 11, 1, Problem.neighbourly(2), 1);
    for (int i = 6; i < 11; i++) {
      problem.y[i][i % 2] = Double.NaN;
    }
    RobustRegression regression =
        problem
            .regression()
            .mixing(Mixing.t(1))
            .inverseWishartPrior(m, new double[2][2])
            .algorithm(Algorithm.DAI)
            .iterations(201_000, 1000, 1);
    Draws moved = regression.sample();
    Draws still = regression.expand(false).seed(2).sample();
    for (int j = 0; j < 2; j++) {
      SummaryStatistics with = batchMeansOfLogs(moved.sigma(j, j));
      SummaryStatistics without = batchMeansOfLogs(still.sigma(j, j));
      double error = Math.sqrt((with.getVariance() + without.getVariance()) / BATCHES);
      assertEquals(without.getMean(), with.getMean(), 4.5 * error);
    }
  }

  private static SummaryStatistics batchMeansOfLogs(double[] draws) {
    SummaryStatistics means = new SummaryStatistics();
    int size = draws.length / BATCHES;
    for (int from = 0; from < draws.length; from += size) {
      means.addValue(Arrays.stream(draws, from, from + size).map(Math::log).sum() / size);
    }
    return means;
  }
}

package org.bayesianrobustj;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.bayesianrobustj.mixing.Mixing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With complete data and normal errors the draws are independent, Sigma is inverse Wishart and B is
 * matrix normal. So any a'Sigma a is a scaled inverse chi-square, and any c'B a is a shifted t.
 * Each of the 48 Kolmogorov-Smirnov tests raises a false alarm once in 100,000.
 */
class ClosedFormTest {
  private static final int ROWS = 14;
  private static final int P = 3;
  private static final int D = 3;
  private static final double[][] CONTRASTS = {
    {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, -2, 0.5}, {1, 1, 0}, {0, 1, -1}
  };

  @ParameterizedTest
  @CsvSource({"false, 3, 0", "true, 3, 0", "false, 7.5, 2", "true, -1, 0.5"})
  void drawsAreMatrixNormalInverseWishart(boolean weighted, double m, double size) {
    Problem problem = new Problem(5, ROWS, P, Problem.neighbourly(D), Double.POSITIVE_INFINITY);
    double[] weights = new double[ROWS];
    Arrays.setAll(weights, i -> weighted ? i % 5 * 0.7 : 1);
    RealMatrix a = Problem.neighbourly(D).scalarMultiply(size);
    Draws draws =
        problem
            .regression()
            .mixing(Mixing.normal())
            .precisionWeights(weights)
            .inverseWishartPrior(m, a.getData())
            .iterations(10_000, 0, 1)
            .sample();
    assertEquals(Algorithm.DA, draws.algorithm());

    RealMatrix x = MatrixUtils.createRealMatrix(problem.x);
    RealMatrix y = MatrixUtils.createRealMatrix(problem.y);
    RealMatrix w = MatrixUtils.createRealDiagonalMatrix(weights);
    RealMatrix spread = MatrixUtils.inverse(x.transpose().multiply(w).multiply(x));
    RealMatrix centre = spread.multiply(x.transpose()).multiply(w).multiply(y);
    RealMatrix residuals = y.subtract(x.multiply(centre));
    RealMatrix scatter = residuals.transpose().multiply(w).multiply(residuals).add(a);
    long used = Arrays.stream(weights).filter(weight -> weight > 0).count();
    double df = used - P + m - 2 * D + 1;

    for (double[] v : CONTRASTS) {
      double scale = form(scatter, v);
      double[] variances = new double[draws.size()];
      double[] departures = new double[draws.size()];
      for (int i = 0; i < D; i++) {
        for (int j = 0; j < D; j++) {
          double[] sigma = draws.sigma(i, j);
          double[] coefficient = draws.coefficient(i, j);
          for (int s = 0; s < sigma.length; s++) {
            variances[s] += v[i] * sigma[s] * v[j];
            departures[s] += v[i] * (coefficient[s] - centre.getEntry(i, j)) * v[j];
          }
        }
      }
      double deviation = Math.sqrt(form(spread, v) * scale / df);
      assertFollows(
          new ChiSquaredDistribution(df), Arrays.stream(variances).map(s -> scale / s).toArray());
      assertFollows(
          new TDistribution(df), Arrays.stream(departures).map(b -> b / deviation).toArray());
    }
  }

  private static double form(RealMatrix matrix, double[] v) {
    return MatrixUtils.createRealVector(matrix.operate(v))
        .dotProduct(MatrixUtils.createRealVector(v));
  }

  private static void assertFollows(RealDistribution law, double[] sample) {
    double gap = new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(law, sample);
    assertTrue(2 * Math.exp(-2 * sample.length * gap * gap) > 1e-5, "largest gap " + gap);
  }
}

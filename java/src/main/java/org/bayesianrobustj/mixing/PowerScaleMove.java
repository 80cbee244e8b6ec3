package org.bayesianrobustj.mixing;

/**
 * The scale move of a law under which {@code (w / scale)^exponent} is exponential: Weibull for a
 * positive exponent, Fréchet for a negative one.
 *
 * <p>The sum of those powers, times {@code g^exponent}, is gamma. The powers can leave the range of
 * a double, so the statistic is the log of the largest, and the sum as a multiple of it.
 */
final class PowerScaleMove implements ScaleMove {
  private final double exponent;
  private final double logScale;

  PowerScaleMove(double exponent, double logScale) {
    this.exponent = exponent;
    this.logScale = logScale;
  }

  @Override
  public void accumulate(double[] weights, int count, double[] statistic) {
    for (int i = 0; i < count; i++) {
      add(exponent * (Math.log(weights[i]) - logScale), 1, statistic);
    }
  }

  @Override
  public void merge(double[] block, double[] total) {
    if (block[1] > 0) {
      add(block[0], block[1], total);
    }
  }

  private static void add(double logUnit, double multiple, double[] total) {
    if (total[1] > 0 && logUnit <= total[0]) {
      total[1] += multiple * Math.exp(logUnit - total[0]);
    } else {
      total[1] = multiple + (total[1] > 0 ? total[1] * Math.exp(total[0] - logUnit) : 0);
      total[0] = logUnit;
    }
  }

  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    double shape = rows + power / exponent;
    if (shape <= 0) {
      return 1;
    }
    return Math.exp((Math.log(variates.gamma(shape) / statistic[1]) - statistic[0]) / exponent);
  }
}

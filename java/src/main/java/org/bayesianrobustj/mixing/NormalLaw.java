package org.bayesianrobustj.mixing;

import java.util.Arrays;

/** The point mass at 1, which gives normal errors. It uses no variate. */
final class NormalLaw implements MixingLaw {
  @Override
  public double draw(int observed, double distance, Variates variates) {
    return 1;
  }

  @Override
  public void draw(
      int observed, double[] distances, double[] weights, int from, int to, Variates variates) {
    Arrays.fill(weights, from, to, 1);
  }

  @Override
  public double logDensity(int observed, double distance) {
    return -0.5 * (observed * Elementary.LOG_TWO_PI + distance);
  }

  @Override
  public double originPower() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasMoment(double order) {
    return true;
  }
}

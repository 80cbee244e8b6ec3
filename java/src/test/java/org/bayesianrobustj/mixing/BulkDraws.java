package org.bayesianrobustj.mixing;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** Hands out a law's bulk draws one at a time. The run lies inside the arrays, among NaNs. */
final class BulkDraws implements DoubleSupplier {
  private static final int FROM = 3;
  private static final int TO = 203;

  private final double[] weights = new double[TO + 2];
  private final Runnable refill;
  private int next = TO;

  BulkDraws(MixingLaw law, int observed, double distance, Variates variates) {
    double[] distances = new double[weights.length];
    Arrays.fill(distances, Double.NaN);
    Arrays.fill(distances, FROM, TO, distance);
    refill = () -> law.draw(observed, distances, weights, FROM, TO, variates);
  }

  @Override
  public double getAsDouble() {
    if (next == TO) {
      refill.run();
      if (weights[FROM - 1] != 0 || weights[TO] != 0) {
        throw new AssertionError("a bulk draw wrote outside its run");
      }
      next = FROM;
    }
    return weights[next++];
  }
}

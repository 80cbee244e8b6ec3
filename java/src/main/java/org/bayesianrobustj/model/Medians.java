package org.bayesianrobustj.model;

import java.util.Arrays;

/** Measures of centre and spread that one wild value cannot move. */
final class Medians {
  /** Makes the median absolute deviation estimate a normal law's standard deviation. */
  private static final double CONSISTENCY = 1.4826;

  private Medians() {}

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return 0.5 * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]);
  }

  static double mad(double[] values) {
    return CONSISTENCY * median(deviations(values, median(values)));
  }

  /** Returns the lower median of the deviations that are not zero, so that ties do not hide it. */
  static double spread(double[] values, double centre) {
    double[] sorted = deviations(values, centre);
    Arrays.sort(sorted);
    int ties = 0;
    while (ties < sorted.length && sorted[ties] == 0) {
      ties++;
    }
    return ties == sorted.length ? 0 : CONSISTENCY * sorted[(ties + sorted.length - 1) / 2];
  }

  private static double[] deviations(double[] values, double centre) {
    double[] deviations = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      deviations[i] = Math.abs(values[i] - centre);
    }
    return deviations;
  }
}

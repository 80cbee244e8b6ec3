package org.bayesianrobustj.diagnostics;

/**
 * Split R-hat and the effective sample size of one parameter (Vehtari and others 2021), without
 * ranks or Fourier transforms: a well-mixed chain needs only a few lags, so that thousands of
 * parameters can be screened after every run.
 */
public final class SplitChains {
  private static final int MOST_LAGS = 200;

  private final int halves;
  private final int length;
  private final double[] centred;
  private final double within;
  private final double pooled;

  /** Takes {@code chains} runs of {@code draws} values, at least 4, from {@code start} on. */
  public SplitChains(double[] values, int start, int chains, int draws) {
    halves = 2 * chains;
    length = draws / 2;
    centred = new double[halves * length];
    // Sigma's entries are squares already, and their own squares might overflow.
    double origin = values[start];
    double gap = Math.abs(values[start + 1] - origin);
    double unit = gap > 0 ? 1 / gap : 1;
    double sum = 0;
    double sumOfSquares = 0;
    for (int half = 0; half < halves; half++) {
      int first = start + half / 2 * draws + half % 2 * (draws - length);
      double mean = 0;
      for (int i = 0; i < length; i++) {
        centred[half * length + i] = (values[first + i] - origin) * unit;
        mean += centred[half * length + i];
      }
      mean /= length;
      for (int i = 0; i < length; i++) {
        centred[half * length + i] -= mean;
      }
      sum += mean;
      sumOfSquares += mean * mean;
    }
    double variance = autocovariance(0);
    within = variance * length / (length - 1);
    pooled = variance + (sumOfSquares - sum * sum / halves) / (halves - 1);
  }

  private double autocovariance(int lag) {
    double even = 0;
    double odd = 0;
    for (int half = 0; half < halves; half++) {
      int end = (half + 1) * length - lag;
      int i = half * length;
      for (; i + 1 < end; i += 2) {
        even += centred[i] * centred[i + lag];
        odd += centred[i + 1] * centred[i + 1 + lag];
      }
      if (i < end) {
        even += centred[i] * centred[i + lag];
      }
    }
    return (even + odd) / centred.length;
  }

  private double autocorrelation(int lag) {
    return lag == 0 ? 1 : 1 - (within - autocovariance(lag)) / pooled;
  }

  public double rhat() {
    return Math.sqrt(pooled / within);
  }

  /** Sums the autocorrelations by Geyer's initial monotone sequence. */
  public double effectiveSize() {
    double time = -1;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < Math.min(length, MOST_LAGS); lag += 2) {
      double pair = autocorrelation(lag) + autocorrelation(lag + 1);
      if (!(pair > 0)) {
        break;
      }
      previous = Math.min(previous, pair);
      time += 2 * previous;
    }
    return centred.length / Math.max(time, 1 / Math.log10(centred.length));
  }
}

package org.bayesianrobustj.prediction;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * Order statistics near either end of many values. A small sample gives a cut just inside the one
 * wanted, so that a single pass discards most values before the selection. An instance is reused.
 */
final class Tails {
  private static final int SAMPLE = 128;

  private final KthSelector selector = new KthSelector();
  private final double[] sample = new double[SAMPLE];
  private final double[] kept;

  Tails(int count) {
    kept = new double[count];
  }

  /** Returns the value at this rank from the least, counted from zero; a fraction interpolates. */
  double lower(double[] values, double rank) {
    return fromEnd(values, rank, 1);
  }

  /** The same, from the greatest. */
  double upper(double[] values, double rank) {
    return -fromEnd(values, rank, -1);
  }

  private double fromEnd(double[] values, double rank, double sign) {
    int below = (int) rank;
    int above = Math.min(below + 1, values.length - 1);
    int count = keep(values, sign, cut(values, sign, above));
    if (count <= above) {
      count = keep(values, sign, Double.POSITIVE_INFINITY);
    }
    double[] tail = Arrays.copyOf(kept, count);
    double high = selector.select(tail, null, above);
    double low = above == below ? high : Double.NEGATIVE_INFINITY;
    for (int i = 0; i < above; i++) {
      low = Math.max(low, tail[i]);
    }
    return low == high ? low : low + (rank - below) * (high - low);
  }

  /** Lies about two standard errors beyond the rank. */
  private double cut(double[] values, double sign, int rank) {
    double expected = (double) SAMPLE * rank / values.length;
    int place = (int) (expected + 2 * Math.sqrt(expected) + 1);
    if (values.length < 2 * SAMPLE || place >= SAMPLE) {
      return Double.POSITIVE_INFINITY;
    }
    int step = values.length / SAMPLE;
    for (int i = 0; i < SAMPLE; i++) {
      sample[i] = sign * values[i * step];
    }
    return selector.select(sample, null, place);
  }

  private int keep(double[] values, double sign, double cut) {
    int count = 0;
    for (double value : values) {
      double signed = sign * value;
      if (!(signed > cut)) {
        kept[count++] = signed;
      }
    }
    return count;
  }
}

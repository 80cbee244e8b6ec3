package org.bayesianrobustj.mixing;

/**
 * Keeps a {@link Hat} for each count of observed cells and bucket of distances, so that a draw
 * seldom pays to build one.
 *
 * <p>There are 32 buckets an octave from 2^-64 to 2^64, read from the bits of the distance, and one
 * for all below. Above them, or where no hat serves a whole bucket, one is built for the draw.
 */
final class HatCache {
  /** Builds hats. */
  interface Builder {
    /** Returns a hat for this span, or null if it would be poor, which a single point never is. */
    Hat build(int observed, double nearest, double farthest);
  }

  private static final int SHIFT = 52 - 5;
  private static final double LEAST = 0x1p-64;
  private static final double MOST = 0x1p64;
  private static final long ORIGIN = (Double.doubleToRawLongBits(LEAST) >>> SHIFT) - 1;

  private final Builder builder;
  private final Memo<Memo<Hat>> hats = new Memo<>();

  HatCache(Builder builder) {
    this.builder = builder;
  }

  /** A distance that is not a number gives such a weight, where a rejection loop would not end. */
  double draw(int observed, double distance, Variates variates) {
    if (!(distance < MOST)) {
      return Double.isNaN(distance)
          ? distance
          : drawAfresh(observed, Math.min(distance, Double.MAX_VALUE), variates);
    }
    Memo<Hat> buckets = hats.get(observed);
    if (buckets == null) {
      buckets = hats.put(observed, new Memo<>());
    }
    int bucket =
        distance < LEAST ? 0 : (int) ((Double.doubleToRawLongBits(distance) >>> SHIFT) - ORIGIN);
    Hat hat = buckets.get(bucket);
    if (hat == null) {
      hat = buckets.put(bucket, build(observed, bucket));
    }
    // Rounding may have left a distance just below zero.
    return hat.draw(distance > 0 ? distance : 0, variates);
  }

  private Hat build(int observed, int bucket) {
    Hat hat = builder.build(observed, start(bucket), start(bucket + 1));
    return hat != null ? hat : (distance, variates) -> drawAfresh(observed, distance, variates);
  }

  private double drawAfresh(int observed, double distance, Variates variates) {
    return builder.build(observed, distance, distance).draw(distance, variates);
  }

  private static double start(int bucket) {
    return bucket == 0 ? 0 : Double.longBitsToDouble((ORIGIN + bucket) << SHIFT);
  }
}

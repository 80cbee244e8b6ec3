package org.bayesianrobustj.mixing;

/**
 * A law whose density is log-concave in t = log w. Tilting adds {@code observed t/2 - distance
 * e^t/2} to the log density and so keeps it concave: one sampler and one quadrature serve them all.
 *
 * <p>A subclass describes the log density of t, up to a constant. Draws are exact wherever the
 * product of distance and weight is finite. A weight beyond the range of a double comes back as the
 * nearest positive finite one.
 */
abstract class LogConcaveLaw implements MixingLaw {
  /** The log density at t + u, less its tangent at t, as a function of u. */
  interface Remainder {
    /** Takes u and its exponential. It must keep its relative accuracy as u goes to 0. */
    double at(double u, double exp);
  }

  private final HatCache hats = new HatCache(this::hat);
  private final DensityTable densities = new DensityTable(this::integrate);

  /** The log of the kernel's own integral, once it is needed. */
  private volatile double logNormaliser = Double.NaN;

  /** Returns the log density of t, up to a constant. */
  abstract double logKernel(double t);

  /** Returns the derivative of {@link #logKernel}. */
  abstract double slope(double t);

  abstract Remainder remainder(double t);

  /** Returns the lower end of the support of w. */
  double lowest() {
    return 0;
  }

  /** Returns the upper end of the support of w. */
  double highest() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the t at which the tilted law peaks. A law with a closed form may override it. */
  double mode(int observed, double distance) {
    double logRate = TiltedDensity.logRate(distance);
    double low = Math.max(Math.log(lowest()), -Float.MAX_VALUE);
    double high = Math.min(Math.log(highest()), Float.MAX_VALUE);
    if (!rises(low, observed, logRate)) {
      return low;
    }
    if (rises(high, observed, logRate)) {
      return high;
    }
    // Bisecting the doubles by rank reaches full relative precision in 64 steps, from any bracket.
    long below = rank(Double.doubleToRawLongBits(low));
    long above = rank(Double.doubleToRawLongBits(high));
    while (below + 1 < above) {
      long middle = (below & above) + ((below ^ above) >> 1);
      if (rises(Double.longBitsToDouble(rank(middle)), observed, logRate)) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return Double.longBitsToDouble(rank(below));
  }

  private boolean rises(double t, int observed, double logRate) {
    return slope(t) + 0.5 * observed > Math.exp(logRate + t);
  }

  /** Maps a double's bits to a number that sorts as the double does, and back. */
  private static long rank(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  @Override
  public final double draw(int observed, double distance, Variates variates) {
    return hats.draw(observed, distance, variates);
  }

  private Hat hat(int observed, double nearest, double farthest) {
    if (!isProper(observed, nearest)) {
      Require.that(farthest > 0, "distance", "positive where condition H2 fails", farthest);
      return null;
    }
    return LogConcaveHat.spanning(new TiltedDensity(this, observed, nearest), farthest);
  }

  private boolean isProper(int observed, double distance) {
    return distance > 0 || hasMoment(0.5 * observed);
  }

  @Override
  public final double logDensity(int observed, double distance) {
    return densities.logDensity(observed, distance);
  }

  /** Returns {@link #logDensity} by quadrature. */
  final double integrate(int observed, double distance) {
    if (!isProper(observed, distance)) {
      return Double.POSITIVE_INFINITY;
    }
    if (Double.isNaN(logNormaliser)) {
      logNormaliser = new TiltedDensity(this, 0, 0).logIntegral();
    }
    return new TiltedDensity(this, observed, distance).logIntegral()
        - logNormaliser
        - 0.5 * observed * Elementary.LOG_TWO_PI;
  }
}

package org.bayesianrobustj.mixing;

/**
 * The tilted density of a {@link LogConcaveLaw}, as a function of the offset u of log w from its
 * mode.
 *
 * <p>At a huge distance the spread of log w is far below its resolution as a double, but not below
 * that of u. The linear term is exactly 0 at an interior mode, where its computed value would be
 * all rounding error.
 */
final class TiltedDensity {
  /** Past this fall from the mode, concavity leaves less than 1e-13 of the mass. */
  private static final double NEGLIGIBLE = -32;

  private final LogConcaveLaw law;
  private final int observed;
  private final double distance;
  private final double mode;
  private final double modeWeight;
  private final double roomBelow;
  private final double roomAbove;
  private final double linear;
  private final ExponentialTerm tilt;
  private final LogConcaveLaw.Remainder remainder;
  private final double lowest;
  private final double highest;

  TiltedDensity(LogConcaveLaw law, int observed, double distance) {
    this.law = law;
    this.observed = observed;
    this.distance = distance;
    mode = law.mode(observed, distance);
    roomBelow = mode - Math.log(law.lowest());
    roomAbove = Math.log(law.highest()) - mode;
    modeWeight = roomBelow == 0 ? law.lowest() : Math.exp(mode);
    tilt = ExponentialTerm.ofLog(logRate(distance) + mode);
    linear = roomBelow == 0 || roomAbove == 0 ? law.slope(mode) + 0.5 * observed - tilt.size() : 0;
    remainder = law.remainder(mode);
    lowest = Math.max(law.lowest(), Double.MIN_VALUE);
    highest = Math.min(law.highest(), Double.MAX_VALUE);
  }

  /** Returns the log of half the distance. Halving first would lose a subnormal one. */
  static double logRate(double distance) {
    return Math.log(distance) - Math.log(2);
  }

  double distance() {
    return distance;
  }

  double modeWeight() {
    return modeWeight;
  }

  /** Returns how far the support reaches from the mode, on the side -1 or 1. */
  double room(int side) {
    return side < 0 ? roomBelow : roomAbove;
  }

  /** Returns the log density less that at the mode, given u and its exponential. */
  double logHeight(double u, double exp) {
    if (u < -roomBelow || u > roomAbove) {
      return Double.NEGATIVE_INFINITY;
    }
    return linear * u + remainder.at(u, exp) + tilt.remainder(u, exp);
  }

  double logHeight(double u) {
    return logHeight(u, Math.exp(u));
  }

  /** Returns the weight at an offset, given u and its exponential. */
  double weight(double u, double exp) {
    boolean safe = Math.abs(u) + Math.abs(mode) < Elementary.SAFE_EXPONENT;
    double weight = safe ? modeWeight * exp : Math.exp(mode + u);
    return weight < lowest ? lowest : weight > highest ? highest : weight;
  }

  /** Returns how far from the mode the log density has fallen by 1, or up to 1/32 further. */
  double reach(int side) {
    long inside = 0;
    for (long step = 1L << 62; step >= 1L << 47; step >>= 1) {
      if (logHeight(side * Double.longBitsToDouble(inside + step)) > -1) {
        inside += step;
      }
    }
    return Double.longBitsToDouble(inside + (1L << 47));
  }

  /** Returns the log of the integral of the law's kernel times the tilt. */
  double logIntegral() {
    double peak = law.logKernel(mode) + 0.5 * observed * mode - Math.exp(tilt.logSize());
    return peak + Math.log(area(-1) + area(1));
  }

  private double area(int side) {
    double area = 0;
    double reach = reach(side);
    // Panels are in units of the reach, which may be as small as 1e-308.
    double end = room(side) / reach;
    double from = 0;
    while (from < end && logHeight(side * from * reach) > NEGLIGIBLE) {
      double to = Math.min(2 * from + 1, end);
      area +=
          Quadrature.integrate(
              x -> Math.exp(logHeight(side * Math.min(x * reach, room(side)))), from, to);
      from = to;
    }
    return area * reach;
  }
}

package org.bayesianrobustj.mixing;

/**
 * Rejection from a flat top with two exponential tails, for a density that is log-concave in log w
 * (Devroye 1986, chapter 7).
 *
 * <p>It is built at the nearest distance of its span. A greater distance multiplies the density by
 * {@code exp(-extra (e^u - 1))}, extra being the added distance times half the weight at the mode.
 * That is at most {@code exp(-extra u)}: a constant covers it from the top's left edge on, and a
 * slightly longer left tail covers the rest. So the loss grows with the spread of u, not with the
 * weight, and stays small in rows of many cells.
 */
final class LogConcaveHat implements Hat {
  /** The most that the log of the factor above may vary across the hat's top and tail lengths. */
  private static final double MAX_LOSS = 1;

  /** A longer right side could propose an offset whose exponential overflows in that factor. */
  private static final double MAX_REACH = 16;

  private final TiltedDensity density;
  private final double leftEdge;
  private final double top;
  private final double leftScale;
  private final double rightScale;
  private final double area;

  /** Where the flat top ends, as a length from the mode, and the mean length of the tail beyond. */
  private record Side(double edge, double scale) {}

  /** Returns a hat from the density's own distance to the farthest, or null if it would be poor. */
  static LogConcaveHat spanning(TiltedDensity density, double farthest) {
    Side left = side(density, -1);
    Side right = side(density, 1);
    if (farthest == density.distance()) {
      return new LogConcaveHat(density, left, right);
    }
    double extra = extra(density, farthest);
    double loss = extra * (left.edge + 2 * left.scale + Math.expm1(right.edge + right.scale));
    boolean representable = extra >= Double.MIN_NORMAL && right.edge + right.scale <= MAX_REACH;
    if (!(representable && loss <= MAX_LOSS)) {
      return null;
    }
    return new LogConcaveHat(
        density, new Side(left.edge, left.scale / (1 - extra * left.scale)), right);
  }

  private LogConcaveHat(TiltedDensity density, Side left, Side right) {
    this.density = density;
    leftEdge = left.edge;
    top = left.edge + right.edge;
    leftScale = left.scale;
    rightScale = right.scale;
    area = top + leftScale + rightScale;
  }

  /**
   * The best tail is the tangent where the log density has fallen by 1. A short chord there bounds
   * a concave function outside its ends, and everywhere once moved outward by its own length.
   */
  private static Side side(TiltedDensity density, int side) {
    double room = density.room(side);
    if (room == 0) {
      return new Side(0, 0);
    }
    double outer = density.reach(side);
    double inner = outer * (1 - 0x1p-8);
    double outerHeight = density.logHeight(side * outer);
    if (outerHeight == Double.NEGATIVE_INFINITY) {
      return new Side(Math.min(outer, room), 0);
    }
    double innerHeight = density.logHeight(side * inner);
    double scale = (outer - inner) / (innerHeight - outerHeight);
    return new Side(outer + innerHeight * scale, scale);
  }

  private static double extra(TiltedDensity density, double distance) {
    return 0.5 * (distance - density.distance()) * density.modeWeight();
  }

  @Override
  public double draw(double distance, Variates variates) {
    double extra = extra(density, distance);
    while (true) {
      double position = variates.uniform() * area;
      double u = position - leftEdge;
      double fall = 0;
      if (position > top) {
        fall = variates.exponential();
        u =
            position - top < leftScale
                ? -leftEdge - fall * leftScale
                : top - leftEdge + fall * rightScale;
      }
      double exp = Math.exp(u);
      double logRatio = density.logHeight(u, exp) + fall;
      if (extra > 0) {
        logRatio -= extra * (Elementary.expm1(u, exp) + leftEdge);
      }
      if (variates.exponential() > -logRatio) {
        return density.weight(u, exp);
      }
    }
  }
}

package org.bayesianrobustj.replay;

import org.bayesianrobustj.mixing.Variates;

/**
 * Tilted generalized inverse Gaussian weights, by Dagpunar's (1989) ratio of uniforms about the
 * mode.
 *
 * <p>The weight is its mode times z = 1 + t, whose log density is, up to a constant, {@code (rising
 * - falling) log z - rising z - falling / z}. In t nothing cancels, however far out the row.
 */
final class GigRatioOfUniforms {
  /** Where {@code rising} is below this, a draw can take thousands of trials and more. */
  private static final double LEAST_RISING = 1e-9;

  private static final int MOST_NEWTON_STEPS = 100;

  private final double a;
  private final double b;
  private final double order;

  /** Takes the law {@code w^(order-1) exp(-(a w + b/w)/2)}. */
  GigRatioOfUniforms(double a, double b, double order) {
    this.a = a;
    this.b = b;
    this.order = order;
  }

  /** Returns a weight; or NaN, having used no variate, where this method would barely end. */
  double draw(int observed, double distance, Variates variates) {
    double power = 0.5 * observed + order - 1;
    double product = b * (a + distance);
    double larger = 0.5 * (Math.abs(power) + Math.sqrt(power * power + product));
    double smaller = 0.25 * product / larger;
    double rising = power > 0 ? larger : smaller;
    double falling = power > 0 ? smaller : larger;
    if (!(rising >= LEAST_RISING && Double.isFinite(larger))) {
      return Double.NaN;
    }
    double root = 1 + Math.sqrt(1 + 2 * rising);
    double limit = Math.sqrt(2 / falling);
    double least = extreme(-Math.min(root / rising, limit), rising, falling, power);
    double greatest = extreme(Math.min(2 / root, limit), rising, falling, power);
    while (true) {
      double u = variates.uniform();
      double v = variates.uniform();
      double t = (greatest * v + least * (1 - v)) / u;
      if (t > -1 && 2 * Math.log(u) <= logDensity(t, falling, power)) {
        return 2 * rising / (a + distance) * (1 + t);
      }
    }
  }

  /**
   * Returns an extreme of t times the root of the density. With r = t / z, the extremes are at the
   * zeros of {@code r^2 (rising / (1 - r) + falling) - 2}. That is convex, so Newton's method moves
   * steadily inwards from a start beyond a zero.
   */
  private static double extreme(double start, double rising, double falling, double power) {
    double r = start;
    for (int k = 0; k < MOST_NEWTON_STEPS; k++) {
      double z = 1 / (1 - r);
      double sum = rising * z + falling;
      double step = (r * r * sum - 2) / (r * (2 * sum + r * rising * z * z));
      r -= step;
      // At an extreme, an error in r has only its square's effect.
      if (Math.abs(step) <= 1e-5 * Math.min(Math.abs(r), 1 - r)) {
        break;
      }
    }
    double t = r / (1 - r);
    return t * Math.exp(0.5 * logDensity(t, falling, power));
  }

  /** Is zero at the mode. */
  private static double logDensity(double t, double falling, double power) {
    double deficit = Math.abs(t) < 1e-4 ? t * t * (0.5 - t / 3) : t - Math.log(1 + t);
    return -power * deficit - falling * t * t / (1 + t);
  }
}

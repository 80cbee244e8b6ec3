package org.bayesianrobustj.mixing;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * Beta mixing with a second shape below 1 (section 4.2), whose density has a pole at 1 and so is
 * not log-concave. The domain is that of {@link Require#shape}.
 *
 * <p>The tilted density is {@code w^(shape-1) (1-w)^(shape2-1) exp(-rate w)}, with shape = shape1 +
 * observed / 2 and rate = distance / 2.
 */
final class SteepBetaLaw implements MixingLaw {
  /** Up to this shape, thinning across a bucket of distances costs less than building a hat. */
  private static final double MAX_THINNED_SHAPE = 16;

  /** Kummer's function takes its asymptotic form once the pole is this many logs below the peak. */
  private static final double ASYMPTOTIC = 60;

  private final double shape1;
  private final double shape2;
  private final HatCache hats = new HatCache(this::hat);
  private final DensityTable densities = new DensityTable(this::sumSeries);

  SteepBetaLaw(double shape1, double shape2) {
    this.shape1 = Require.shape("shape1", shape1);
    this.shape2 = Require.shape("shape2", shape2);
  }

  @Override
  public double draw(int observed, double distance, Variates variates) {
    return hats.draw(observed, distance, variates);
  }

  private Hat hat(int observed, double nearest, double farthest) {
    double shape = shape1 + 0.5 * observed;
    if (0.5 * nearest <= shape + Math.sqrt(shape)) {
      boolean poor = 0.5 * farthest > shape + 1.25 * Math.sqrt(shape);
      return poor ? null : (distance, variates) -> drawNear(shape, 0.5 * distance, variates);
    }
    boolean poor = farthest > nearest && shape > MAX_THINNED_SHAPE;
    return poor ? null : new SplitBetaHat(shape, shape2, 0.5 * nearest);
  }

  /** Proposes a beta of smaller first shape, and accepts on {@code w^lent exp(-rate w)}. */
  private double drawNear(double shape, double rate, Variates variates) {
    double lent = Math.min(rate, Math.max(0, shape - Math.sqrt(shape)));
    while (true) {
      double weight = beta(shape - lent, variates);
      double loss = rate * weight;
      if (lent > 0) {
        loss = lent * Elementary.logDeficit(loss / lent - 1);
      }
      if (variates.exponential() > loss) {
        return weight;
      }
    }
  }

  /** A ratio of gammas. The factors that make a shape small meet in logs, lest both underflow. */
  private double beta(double first, Variates variates) {
    double log = -variates.exponential() / shape2;
    if (first < 1) {
      log += variates.exponential() / first;
    }
    double ratio = variates.gamma(shape2 + 1) / variates.gamma(first < 1 ? first + 1 : first);
    if (log > Elementary.SAFE_EXPONENT) {
      return Math.max(Math.exp(-log - Math.log(ratio)), Double.MIN_VALUE);
    }
    return Math.max(1 / (1 + ratio * Math.exp(log)), Double.MIN_VALUE);
  }

  @Override
  public double logDensity(int observed, double distance) {
    return densities.logDensity(observed, distance);
  }

  /** Returns {@link #logDensity} from Kummer's function (DLMF 13.2.39 and 13.7.2). */
  double sumSeries(int observed, double distance) {
    double shape = shape1 + 0.5 * observed;
    double rate = 0.5 * distance;
    boolean far =
        rate > shape && rate - shape - shape * (Math.log(rate) - Math.log(shape)) > ASYMPTOTIC;
    double logIntegral =
        far
            ? Gamma.logGamma(shape) - shape * Math.log(rate) + Math.log(asymptoticSum(shape, rate))
            : Beta.logBeta(shape, shape2) - rate + Math.log(kummerSum(shape, rate));
    return logIntegral - Beta.logBeta(shape1, shape2) - 0.5 * observed * Elementary.LOG_TWO_PI;
  }

  /** The terms are positive, but may fall before they rise to a peak near rate - shape. */
  private double kummerSum(double shape, double rate) {
    double sum = 1;
    double term = 1;
    for (int n = 0; n < rate - shape || term > 1e-17 * sum; n++) {
      term *= (shape2 + n) * rate / ((shape + shape2 + n) * (n + 1));
      sum += term;
    }
    return sum;
  }

  private double asymptoticSum(double shape, double rate) {
    double sum = 1;
    double term = 1;
    for (int n = 0; n < rate - shape && term > 1e-17 * sum; n++) {
      term *= (shape + n) / rate * (1 - shape2 + n) / (n + 1);
      sum += term;
    }
    return sum;
  }

  @Override
  public double originPower() {
    return shape1 - 1;
  }

  @Override
  public boolean hasMoment(double order) {
    return order > -shape1;
  }
}

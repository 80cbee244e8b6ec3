package org.bayesianrobustj.mixing;

import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * Gamma mixing, which gives t errors (section 4.2), for any positive shape and rate. The tilted law
 * and that of the scale move are gamma too.
 */
final class GammaLaw implements MixingLaw, ScaleMove {
  private final double shape;
  private final double rate;
  private final boolean tabulated;
  private final Memo<GammaZiggurat> ziggurats = new Memo<>();
  private final Memo<Double> logConstants = new Memo<>();

  GammaLaw(double shape, double rate) {
    this(shape, rate, true);
  }

  private GammaLaw(double shape, double rate, boolean tabulated) {
    this.shape = Require.positive("shape", shape);
    this.rate = Require.positive("rate", rate);
    this.tabulated = tabulated;
  }

  /** Returns a law that will make too few draws to repay a ziggurat. */
  static GammaLaw withoutTables(double shape, double rate) {
    return new GammaLaw(shape, rate, false);
  }

  /** A replay of another generator relies on this being one gamma variate and one division. */
  @Override
  public double draw(int observed, double distance, Variates variates) {
    return variates.gamma(shape + 0.5 * observed) / (rate + 0.5 * distance);
  }

  @Override
  public void draw(
      int observed, double[] distances, double[] weights, int from, int to, Variates variates) {
    double tilted = shape + 0.5 * observed;
    if (!tabulated || !GammaZiggurat.covers(tilted)) {
      MixingLaw.super.draw(observed, distances, weights, from, to, variates);
      return;
    }
    GammaZiggurat ziggurat = ziggurats.get(observed);
    if (ziggurat == null) {
      ziggurat = ziggurats.put(observed, new GammaZiggurat(tilted));
    }
    ziggurat.fill(weights, from, to, variates);
    // A loop of its own, so that the divisions are vectorised.
    for (int i = from; i < to; i++) {
      weights[i] /= rate + 0.5 * distances[i];
    }
  }

  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    double total = rows * shape + power;
    return total > 0 ? variates.gamma(total) / (rate * statistic[0]) : 1;
  }

  @Override
  public double logDensity(int observed, double distance) {
    Double constant = logConstants.get(observed);
    if (constant == null) {
      constant = logConstants.put(observed, logConstant(0.5 * observed));
    }
    double ratio = 0.5 * distance / rate;
    double log =
        Double.isFinite(ratio)
            ? Elementary.log1p(ratio)
            : Math.log(0.5 * distance) - Math.log(rate);
    return constant - (shape + 0.5 * observed) * log;
  }

  /** Goes through the beta function, since two log gammas of a large shape would cancel. */
  private double logConstant(double half) {
    if (half == 0) {
      return 0;
    }
    return Gamma.logGamma(half)
        - Beta.logBeta(shape, half)
        - half * (Elementary.LOG_TWO_PI + Math.log(rate));
  }

  @Override
  public double originPower() {
    return shape - 1;
  }

  @Override
  public boolean hasMoment(double order) {
    return order > -shape;
  }

  @Override
  public Optional<ScaleMove> scaleMove() {
    return Optional.of(this);
  }

  @Override
  public void accumulate(double[] weights, int count, double[] statistic) {
    // Four sums, so that an addition does not wait for the one before.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      first += weights[i];
      second += weights[i + 1];
      third += weights[i + 2];
      fourth += weights[i + 3];
    }
    for (; i < count; i++) {
      first += weights[i];
    }
    statistic[0] += (first + second) + (third + fourth);
  }
}

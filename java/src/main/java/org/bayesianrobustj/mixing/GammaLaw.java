package org.bayesianrobustj.mixing;

import java.util.Optional;
import org.apache.commons.math3.special.Gamma;

/** Gamma mixing, which gives t errors. Its tilted law is gamma too. */
final class GammaLaw implements MixingLaw, ScaleMove {
  private final double shape;
  private final double rate;

  GammaLaw(double shape, double rate) {
    this.shape = Require.positive("shape", shape);
    this.rate = Require.positive("rate", rate);
  }

  static GammaLaw withoutTables(double shape, double rate) {
    return new GammaLaw(shape, rate);
  }

  @Override
  public double draw(int observed, double distance, Variates variates) {
    return variates.gamma(shape + 0.5 * observed) / (rate + 0.5 * distance);
  }

  @Override
  public double logDensity(int observed, double distance) {
    double half = 0.5 * observed;
    return Gamma.logGamma(shape + half)
        - Gamma.logGamma(shape)
        - half * Math.log(2 * Math.PI * rate)
        - (shape + half) * Math.log1p(0.5 * distance / rate);
  }

  @Override
  public double originPower() {
    return shape - 1;
  }

  @Override
  public boolean hasMoment(double order) {
    return true;
  }

  @Override
  public Optional<ScaleMove> scaleMove() {
    return Optional.of(this);
  }

  @Override
  public void accumulate(double[] weights, int count, double[] statistic) {
    for (int i = 0; i < count; i++) {
      statistic[0] += weights[i];
    }
  }

  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    double total = rows * shape + power;
    return total > 0 ? variates.gamma(total) / (rate * statistic[0]) : 1;
  }
}

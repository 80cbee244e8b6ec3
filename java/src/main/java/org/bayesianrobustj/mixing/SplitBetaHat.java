package org.bayesianrobustj.mixing;

import org.apache.commons.math3.special.Gamma;

/**
 * Rejection for {@code w^(shape-1) exp(-rate w) (1-w)^(shape2-1)} on (0, 1), where shape2 is below
 * 1 and the rate exceeds {@code shape + sqrt(shape)}: a gamma peak, and a pole at 1.
 *
 * <p>Left of a cut midway between the two, the hat is the gamma factor. Right of it, the hat is the
 * pole's factor, under two steps of the falling gamma factor. With one step the trials would grow
 * without bound as shape2 goes to 0 and the mass gathers at 1. A greater rate is reached by
 * thinning.
 */
final class SplitBetaHat implements Hat {
  private final double shape;
  private final double shape2;
  private final double rate;
  private final double cut;
  private final double step;

  // The value of (1-w)^shape2, which is uniform under the pole's factor, at the cut and the step.
  private final double cutLevel;
  private final double stepLevel;

  // The cumulative probabilities of the first two pieces.
  private final double leftShare;
  private final double middleShare;

  SplitBetaHat(double shape, double shape2, double rate) {
    this.shape = shape;
    this.shape2 = shape2;
    this.rate = rate;
    cut = 0.5 * (1 + shape / rate);
    step = Math.max(cut, 1 - 1 / (rate - shape + 1));
    cutLevel = Math.pow(1 - cut, shape2);
    stepLevel = Math.pow(1 - step, shape2);
    double logLeft =
        Gamma.logGamma(shape) - shape * Math.log(rate) + (shape2 - 1) * Math.log(1 - cut);
    double middle = Math.exp(logGammaFactor(cut) - logLeft) * (cutLevel - stepLevel) / shape2;
    double right = Math.exp(logGammaFactor(step) - logLeft) * stepLevel / shape2;
    leftShare = 1 / (1 + middle + right);
    middleShare = (1 + middle) * leftShare;
  }

  private double logGammaFactor(double weight) {
    return (shape - 1) * Math.log(weight) - rate * weight;
  }

  @Override
  public double draw(double distance, Variates variates) {
    double extra = 0.5 * distance - rate;
    while (true) {
      double piece = variates.uniform();
      double weight;
      double loss;
      if (piece < leftShare) {
        weight = variates.gamma(shape) / rate;
        if (weight >= cut) {
          continue;
        }
        loss = (1 - shape2) * Math.log((1 - weight) / (1 - cut));
      } else {
        boolean middle = piece < middleShare;
        double uniform = variates.uniform();
        double level = middle ? stepLevel + uniform * (cutLevel - stepLevel) : uniform * stepLevel;
        weight = 1 - Math.pow(level, 1 / shape2);
        loss = logGammaFactor(middle ? cut : step) - logGammaFactor(weight);
      }
      if (variates.exponential() > loss + extra * weight) {
        return Math.max(weight, Double.MIN_VALUE);
      }
    }
  }
}

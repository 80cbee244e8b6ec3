package org.bayesianrobustj.replay;

import java.util.Optional;
import org.bayesianrobustj.mixing.Laws;
import org.bayesianrobustj.mixing.Mixing;
import org.bayesianrobustj.mixing.MixingLaw;
import org.bayesianrobustj.mixing.Variates;

/** The original's {@code cw}: a mixing law, and how a replay draws from its tilted law. */
public final class Weighting {
  /** The law, or empty for t errors whose degrees of freedom are estimated. */
  final Optional<MixingLaw> law;

  /** The shape and rate of a gamma law, and otherwise NaN. */
  final double shape;

  final double rate;

  private final GigRatioOfUniforms gig;

  private Weighting(MixingLaw law, double shape, double rate, GigRatioOfUniforms gig) {
    this.law = Optional.ofNullable(law);
    this.shape = shape;
    this.rate = rate;
    this.gig = gig;
  }

  /**
   * Takes a law as {@link Laws#byName} does. Also "t" without a parameter estimates it, and "gig"
   * admits a = 0 with a negative order, which is an inverse gamma law.
   */
  public static Weighting byName(String name, double... parameters) {
    if (name.equals("t") && parameters.length == 0) {
      return new Weighting(null, Double.NaN, Double.NaN, null);
    }
    boolean gig = name.equals("gig") && parameters.length == 3;
    MixingLaw law =
        gig && parameters[0] == 0 && parameters[2] < 0
            ? Mixing.inverseGamma(-parameters[2], parameters[1] / 2)
            : Laws.byName(name, parameters);
    return switch (name) {
      case "t" -> new Weighting(law, parameters[0] / 2, parameters[0] / 2, null);
      case "gamma" -> new Weighting(law, parameters[0], parameters[1], null);
      case "gig" ->
          new Weighting(
              law,
              Double.NaN,
              Double.NaN,
              new GigRatioOfUniforms(parameters[0], parameters[1], parameters[2]));
      default -> new Weighting(law, Double.NaN, Double.NaN, null);
    };
  }

  boolean isGamma() {
    return !Double.isNaN(shape);
  }

  /** Draws one weight as the original would, for a law that is not being estimated. */
  public double draw(int observed, double distance, Variates variates) {
    return draw(law.orElseThrow(), observed, distance, variates);
  }

  /** The same, given the law at the chain's current state. */
  double draw(MixingLaw current, int observed, double distance, Variates variates) {
    double weight = gig == null ? Double.NaN : gig.draw(observed, distance, variates);
    return Double.isNaN(weight) ? current.draw(observed, distance, variates) : weight;
  }
}

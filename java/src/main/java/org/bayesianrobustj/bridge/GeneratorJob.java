package org.bayesianrobustj.bridge;

import org.bayesianrobustj.replay.RGenerator;
import org.bayesianrobustj.replay.Weighting;

/** R's generator outside a chain: for {@code cw_gig}, and to be compared with a live R. */
public final class GeneratorJob {
  private final RGenerator generator;

  /** Takes {@code .Random.seed} less its first element. */
  public GeneratorJob(int[] state) {
    generator = new RGenerator(state);
  }

  /** Starts as {@code set.seed(seed)} does under the default kinds. */
  public GeneratorJob(int seed) {
    generator = RGenerator.seeded(seed);
  }

  public double gigWeight(double[] parameters, int observed, double distance) {
    return Weighting.byName("gig", parameters).draw(observed, distance, generator);
  }

  /** Returns a variate for each parameter, which only a gamma and a chi-square read. */
  public double[] variates(String kind, double[] parameters) {
    double[] variates = new double[parameters.length];
    for (int i = 0; i < variates.length; i++) {
      variates[i] =
          switch (kind) {
            case "uniform" -> generator.uniform();
            case "normal" -> generator.normal();
            case "exponential" -> generator.exponential();
            case "gamma" -> generator.gamma(parameters[i]);
            case "chi-square" -> generator.chiSquare(parameters[i]);
            default -> throw new IllegalArgumentException("no variate is called " + kind);
          };
    }
    return variates;
  }

  public int[] state() {
    return generator.state();
  }
}

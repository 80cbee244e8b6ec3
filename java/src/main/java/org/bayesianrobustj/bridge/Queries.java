package org.bayesianrobustj.bridge;

import org.bayesianrobustj.diagnostics.JointEffectiveSize;
import org.bayesianrobustj.diagnostics.SplitChains;
import org.bayesianrobustj.kernels.Path;

/** The calls that need no job. Draws come one parameter after another, chain after chain. */
public final class Queries {
  private Queries() {}

  public static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  public static String vectorObstacle() {
    return Path.vectorObstacle();
  }

  /** Returns R-hat and the effective sample size of each parameter in turn. */
  public static double[] screen(double[] draws, int parameters, int chains) {
    int total = draws.length / parameters;
    double[] results = new double[2 * parameters];
    for (int k = 0; k < parameters; k++) {
      SplitChains split = new SplitChains(draws, k * total, chains, total / chains);
      results[2 * k] = split.rhat();
      results[2 * k + 1] = split.effectiveSize();
    }
    return results;
  }

  public static double jointEffectiveSize(double[] draws, int parameters, int chains) {
    return JointEffectiveSize.of(draws, parameters, chains);
  }
}

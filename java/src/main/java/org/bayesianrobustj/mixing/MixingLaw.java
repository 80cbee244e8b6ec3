package org.bayesianrobustj.mixing;

import java.util.Optional;

/**
 * The law of a row's latent weight w, where the row is normal with variance Sigma / w.
 *
 * <p>In the symbols of Li, Qin and Jones (2022), {@code observed} is d_i, the count of a row's
 * observed cells, and {@code distance} is r_i, their squared Mahalanobis distance. The <em>tilted
 * law</em> is proportional to {@code w^(observed/2) exp(-distance w/2) mixing(dw)}; with both zero
 * it is the mixing law itself.
 *
 * <p>{@link Mixing} makes the built-in laws. Your own must be safe to call from several threads,
 * and take all its randomness from the {@link Variates} that it is given.
 */
public interface MixingLaw {
  /** Returns an exact draw from the tilted law. */
  double draw(int observed, double distance, Variates variates);

  /**
   * Draws {@code weights[i]} from the tilted law at {@code distances[i]}, for {@code from <= i <
   * to}. An override may use other variates than the single draw does.
   */
  default void draw(
      int observed, double[] distances, double[] weights, int from, int to, Variates variates) {
    for (int i = from; i < to; i++) {
      weights[i] = draw(observed, distances[i], variates);
    }
  }

  /**
   * Returns the log of the integral of {@code (w / 2 pi)^(observed/2) exp(-distance w/2)} under the
   * law: a row's log density, less the term in the determinant of Sigma.
   */
  double logDensity(int observed, double distance);

  /**
   * Returns the power c where the density behaves as w^c near the origin, or positive infinity
   * where the law is zero there or falls faster than any polynomial.
   */
  double originPower();

  /** Tells whether w^order has a finite mean. Condition H2 is this with order d / 2. */
  boolean hasMoment(double order);

  /** Returns the law's scale move, if its factor has an exact draw. */
  default Optional<ScaleMove> scaleMove() {
    return Optional.empty();
  }
}

package org.bayesianrobustj.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a live R's variates cannot show in a million draws. Those are compared in testthat. */
class RGeneratorTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-18, 1e-12, 1e-10, 1e-3, 0.074, 0.076, 0.4})
  void theNormalQuantileInvertsTheTailArea(double probability) {
    double area = 0.5 * Erf.erfc(-NormalQuantile.of(probability) / Math.sqrt(2));
    assertEquals(1, area / probability, 1e-12);
  }

  @Test
  void aWordOfZeroStaysInsideTheUnitInterval() {
    int[] state = RGenerator.seeded(1).state();
    state[0] = 1;
    state[2] = 0;
    // As R 4.2.2 prints runif(1) from this state.
    assertEquals(1.1641532185403984e-10, new RGenerator(state).uniform(), 1e-25);
  }

  @Test
  void refusesAStateThatWouldNeverMove() {
    int[] state = new int[625];
    state[0] = 624;
    assertThrows(IllegalArgumentException.class, () -> new RGenerator(state));
    assertThrows(IllegalArgumentException.class, () -> new RGenerator(new int[] {1, 2}));
  }
}

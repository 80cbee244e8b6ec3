package org.bayesianrobustj.mixing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The factories, and each law's conditions as section 4.2 of the paper gives them. */
class MixingTest {
  private static final MixingLaw DISCRETE =
      Laws.byName("discrete", new double[] {0.1, 1, 0.5, 0.5});

  @Test
  void originPowers() {
    assertEquals(1, Mixing.t(4).originPower());
    assertEquals(2, Mixing.gamma(3, 7).originPower());
    assertEquals(1.5, Mixing.beta(2.5, 3).originPower());
    assertEquals(-0.5, Mixing.beta(0.5, 0.25).originPower());
    assertEquals(0.5, Mixing.weibull(1.5, 4).originPower());
    assertEquals(2, Mixing.f(6, 8).originPower());
    for (MixingLaw law :
        List.of(
            Laws.byName("normal", new double[0]),
            DISCRETE,
            Mixing.pareto(1, 2),
            Mixing.gig(1, 1, 1),
            Mixing.inverseGamma(1, 1),
            Mixing.logNormal(0, 1),
            Mixing.frechet(1, 1))) {
      assertEquals(Double.POSITIVE_INFINITY, law.originPower());
    }
  }

  @Test
  void heavyTailsLoseTheMomentAtTheirShape() {
    for (MixingLaw law :
        List.of(
            Mixing.pareto(7, 1.5),
            Mixing.inverseGamma(1.5, 7),
            Mixing.frechet(1.5, 7),
            Mixing.f(7, 3))) {
      assertTrue(law.hasMoment(Math.nextDown(1.5)));
      assertFalse(law.hasMoment(1.5));
    }
  }

  @Test
  void polynomialOriginsLoseANegativeMoment() {
    for (MixingLaw law :
        List.of(
            Mixing.t(3),
            Mixing.weibull(1.5, 7),
            Mixing.f(3, 7),
            Mixing.beta(1.5, 7),
            Mixing.beta(1.5, 0.5))) {
      assertTrue(law.hasMoment(Math.nextUp(-1.5)));
      assertFalse(law.hasMoment(-1.5));
    }
  }

  @Test
  void lightTailsHaveEveryPositiveMoment() {
    for (MixingLaw law :
        List.of(
            Mixing.normal(),
            DISCRETE,
            Mixing.t(0.1),
            Mixing.gig(1, 1, -9),
            Mixing.logNormal(0, 9),
            Mixing.weibull(0.1, 1),
            Mixing.beta(1, 2),
            Mixing.beta(1, 0.5))) {
      assertTrue(law.hasMoment(1e6));
    }
  }

  @Test
  void refusalsGiveTheNameTheConditionAndTheValue() {
    assertRefusal("df must be positive and finite, but is 0.0", () -> Mixing.t(0));
    assertRefusal("df must be positive and finite, but is NaN", () -> Laws.transientT(Double.NaN));
    assertRefusal("rate must be positive and finite, but is -1.0", () -> Mixing.gamma(1, -1));
    assertRefusal(
        "shape2 must be between 0.001 and 1000000.0, but is 0.0", () -> Mixing.beta(1, 0));
    assertRefusal(
        "the product of a and b must be at most 1e12, but is 1.0E14",
        () -> Mixing.gig(1e7, 1e7, 0));
    assertRefusal(
        "probs must be non-negative and finite, but is -1.0",
        () -> Laws.byName("discrete", new double[] {1, -1}));
    assertRefusal(
        "the largest of probs must be positive and finite, but is 0.0",
        () -> Laws.byName("discrete", new double[] {1, 0}));
    assertRefusal(
        "values and probs must have the same positive length, but have 1 and 2",
        () -> Laws.byName("discrete", new double[] {1, 1, 1}));
    assertRefusal(
        "name must be that of a mixing law, but is cauchy",
        () -> Laws.byName("cauchy", new double[0]));
    assertRefusal("gig must have 3 parameters, but has 2", () -> Laws.byName("gig", new double[2]));
  }

  private static void assertRefusal(String message, Executable call) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma",
        "gig",
        "invgamma",
        "lognormal",
        "frechet",
        "pareto",
        "weibull",
        "f",
        "beta"
      })
  void everyParameterIsChecked(String name) {
    int count = name.equals("gig") ? 3 : 2;
    for (int k = 0; k < count; k++) {
      for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, -1e9}) {
        double[] parameters = new double[count];
        Arrays.fill(parameters, 1);
        parameters[k] = bad;
        assertThrows(IllegalArgumentException.class, () -> Laws.byName(name, parameters));
      }
    }
  }
}

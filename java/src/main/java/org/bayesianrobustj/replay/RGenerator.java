package org.bayesianrobustj.replay;

import org.bayesianrobustj.mixing.Variates;

/**
 * The variates that R draws under its default kinds, Mersenne-Twister with Inversion. The state is
 * {@code .Random.seed} less its first element: a position, then 624 words.
 */
public final class RGenerator implements Variates {
  private static final double LOG_TWO = Math.log(2);

  /** Stands for a word of zero: half of 1 / (2^32 - 1). */
  private static final double LEAST_UNIFORM = 0.5 / 0xffffffffL;

  /** Element k is the sum of {@code log(2)^i / i!} for i from 1 to k + 1. */
  private static final double[] PARTIAL_SUMS = partialSums();

  private final MersenneTwister twister = new MersenneTwister();

  // Rows of two patterns often alternate, and a shape's constants cost a square root or more.
  private GammaShape latest = new GammaShape();
  private GammaShape earlier = new GammaShape();

  /** Continues from a state that R, or {@link #state}, gave. */
  public RGenerator(int[] state) {
    restore(state);
  }

  /** Moves to a state that R, or {@link #state}, gave. */
  public void restore(int[] state) {
    if (!isState(state)) {
      throw new IllegalArgumentException(
          "the state of R's generator must be a position from 1 to 624 and 624 words, not all zero");
    }
    twister.restore(state);
  }

  /** Returns the generator as {@code set.seed(seed)} leaves it. */
  public static RGenerator seeded(int seed) {
    int[] state = new int[1 + MersenneTwister.WORDS];
    int word = seed;
    // The state is terms 51 to 675 of a congruential sequence, and the position replaces the first.
    for (int k = -50; k < state.length; k++) {
      word = 69069 * word + 1;
      state[Math.max(k, 0)] = word;
    }
    state[0] = MersenneTwister.WORDS;
    return new RGenerator(state);
  }

  private static boolean isState(int[] state) {
    if (state.length != 1 + MersenneTwister.WORDS) {
      return false;
    }
    int anyBit = 0;
    for (int k = 1; k < state.length; k++) {
      anyBit |= state[k];
    }
    return anyBit != 0 && state[0] >= 1 && state[0] <= MersenneTwister.WORDS;
  }

  /** Returns the state from which R would go on. */
  public int[] state() {
    return twister.state();
  }

  @Override
  public long bits() {
    long high = twister.next();
    return (high << 32) | Integer.toUnsignedLong(twister.next());
  }

  @Override
  public double uniform() {
    return unit(twister.next());
  }

  /**
   * Draws a uniform if the sign is negative, and otherwise returns a stand-in in (0, 1). It does
   * not branch on the sign, which no processor could predict.
   */
  double uniformIfNegative(double sign) {
    return unit(twister.take((int) (Double.doubleToRawLongBits(sign) >>> 63)));
  }

  private static double unit(int word) {
    return word == 0 ? LEAST_UNIFORM : fraction(word);
  }

  /** Returns the word over 2^32. A cast's instruction would chain each draw to the one before. */
  private static double fraction(int word) {
    return Double.longBitsToDouble(Integer.toUnsignedLong(word) << 20 | 0x3ff0000000000000L) - 1;
  }

  /** Returns 27 bits of one word refined by the next: one alone would end normal tails at 6.2. */
  double fineUniform() {
    double high = fraction(twister.next() & -32);
    return high + uniform() * 0x1p-27;
  }

  @Override
  public double normal() {
    return NormalQuantile.of(fineUniform());
  }

  /** Algorithm SA of Ahrens and Dieter (1972). */
  @Override
  public double exponential() {
    double whole = 0;
    double u = 2 * uniform();
    for (; u <= 1; u *= 2) {
      whole += LOG_TWO;
    }
    u -= 1;
    if (u <= LOG_TWO) {
      return whole + u;
    }
    double least = uniform();
    for (int k = 0; u > PARTIAL_SUMS[k]; k++) {
      least = Math.min(least, uniform());
    }
    return whole + least * LOG_TWO;
  }

  @Override
  public double gamma(double shape) {
    if (shape < 1) {
      return smallGamma(shape);
    }
    if (latest.shape() != shape) {
      GammaShape other = earlier;
      earlier = latest;
      latest = other;
      if (other.shape() != shape) {
        other.setShape(shape);
      }
    }
    return latest.draw(this);
  }

  /** Returns a chi-square variate of these positive degrees of freedom. */
  public double chiSquare(double degrees) {
    return 2 * gamma(0.5 * degrees);
  }

  /** Algorithm GS of Ahrens and Dieter (1974), with each test on the scale of an exponential. */
  private double smallGamma(double shape) {
    double b = 1 + shape * Math.exp(-1);
    while (true) {
      double p = b * uniform();
      double x = p < 1 ? Math.exp(Math.log(p) / shape) : -Math.log((b - p) / shape);
      if (exponential() >= (p < 1 ? x : (1 - shape) * Math.log(x))) {
        return x;
      }
    }
  }

  private static double[] partialSums() {
    double[] sums = new double[16];
    double term = 1;
    double sum = 0;
    for (int k = 0; k < sums.length; k++) {
      term *= LOG_TWO / (k + 1);
      sum += term;
      sums[k] = sum;
    }
    return sums;
  }
}

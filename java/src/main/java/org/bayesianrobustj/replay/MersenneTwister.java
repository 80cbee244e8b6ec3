package org.bayesianrobustj.replay;

/** MT19937 (Matsumoto and Nishimura 1998), with a state that can be read and set. */
final class MersenneTwister {
  static final int WORDS = 624;
  private static final int SHIFT = 397;

  private final int[] words = new int[WORDS];
  private int position;

  /** Takes the position of the next word and then the words. At 624, a draw first renews them. */
  void restore(int[] state) {
    position = state[0];
    System.arraycopy(state, 1, words, 0, WORDS);
  }

  int[] state() {
    int[] state = new int[1 + WORDS];
    state[0] = position;
    System.arraycopy(words, 0, state, 1, WORDS);
    return state;
  }

  int next() {
    if (position == WORDS) {
      renew();
    }
    int y = words[position++];
    y ^= y >>> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return y ^ (y >>> 18);
  }

  private void renew() {
    for (int k = 0; k < WORDS - SHIFT; k++) {
      words[k] = words[k + SHIFT] ^ twist(words[k], words[k + 1]);
    }
    for (int k = WORDS - SHIFT; k < WORDS - 1; k++) {
      words[k] = words[k + SHIFT - WORDS] ^ twist(words[k], words[k + 1]);
    }
    words[WORDS - 1] = words[SHIFT - 1] ^ twist(words[WORDS - 1], words[0]);
    position = 0;
  }

  private static int twist(int upper, int lower) {
    int joined = (upper & 0x80000000) | (lower & 0x7fffffff);
    return (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
  }
}

package org.bayesianrobustj.replay;

/** MT19937 (Matsumoto and Nishimura 1998), with a state that can be read and set. */
final class MersenneTwister {
  static final int WORDS = 624;
  private static final int SHIFT = 397;

  private final int[] words = new int[WORDS];
  private final int[] outputs = new int[WORDS];
  private int position;

  /** Takes the position of the next word and then the words. At 624, a draw first renews them. */
  void restore(int[] state) {
    position = state[0];
    System.arraycopy(state, 1, words, 0, WORDS);
    temper();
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
    return outputs[position++];
  }

  /** Takes the next output if the count is 1. If it is 0, takes nothing and returns anything. */
  int take(int count) {
    if (position == WORDS) {
      return count == 0 ? 0 : next();
    }
    int output = outputs[position];
    position += count;
    return output;
  }

  private void temper() {
    for (int k = 0; k < WORDS; k++) {
      int y = words[k];
      y ^= y >>> 11;
      y ^= (y << 7) & 0x9d2c5680;
      y ^= (y << 15) & 0xefc60000;
      outputs[k] = y ^ (y >>> 18);
    }
  }

  private void renew() {
    for (int k = 0; k < WORDS - SHIFT; k++) {
      words[k] = words[k + SHIFT] ^ twist(words[k], words[k + 1]);
    }
    for (int k = WORDS - SHIFT; k < WORDS - 1; k++) {
      words[k] = words[k + SHIFT - WORDS] ^ twist(words[k], words[k + 1]);
    }
    words[WORDS - 1] = words[SHIFT - 1] ^ twist(words[WORDS - 1], words[0]);
    temper();
    position = 0;
  }

  private static int twist(int upper, int lower) {
    int joined = (upper & 0x80000000) | (lower & 0x7fffffff);
    return (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
  }
}

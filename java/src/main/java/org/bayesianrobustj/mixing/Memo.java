package org.bayesianrobustj.mixing;

import java.util.Arrays;

/**
 * Values made on demand, by small non-negative index, for use from several threads.
 *
 * <p>A read takes no lock. So a value must be a pure function of its index, since two threads may
 * both make it, and have only final fields, which makes it safe to publish through a race. A memo
 * may itself be a value: its default state is the empty one.
 */
final class Memo<T> {
  private volatile Object[] slots;

  /** Returns the value at this index, or null if there is none yet. */
  @SuppressWarnings("unchecked")
  T get(int index) {
    Object[] current = slots;
    return current != null && index < current.length ? (T) current[index] : null;
  }

  /** Stores the value and returns it. */
  synchronized T put(int index, T value) {
    Object[] current = slots == null ? new Object[index + 1] : slots;
    if (index >= current.length) {
      current = Arrays.copyOf(current, Math.max(index + 1, 2 * current.length));
    }
    current[index] = value;
    slots = current;
    return value;
  }
}

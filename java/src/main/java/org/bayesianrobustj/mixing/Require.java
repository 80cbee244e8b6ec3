package org.bayesianrobustj.mixing;

/** Checks of a law's parameters. A refusal gives the name, the condition and the value. */
final class Require {
  private Require() {}

  static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, "positive and finite", value);
    return value;
  }

  /** Beyond this range a log density cannot be held to 1e-8, or most weights underflow. */
  static double shape(String name, double value) {
    return within(name, value, 1e-3, 1e6);
  }

  static double scale(String name, double value) {
    return within(name, value, 1e-100, 1e100);
  }

  static double within(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw refusal(name, "between " + least + " and " + most, value);
    }
    return value;
  }

  static void that(boolean holds, String name, String condition, double value) {
    if (!holds) {
      throw refusal(name, condition, value);
    }
  }

  private static IllegalArgumentException refusal(String name, String condition, double value) {
    return new IllegalArgumentException(name + " must be " + condition + ", but is " + value);
  }
}

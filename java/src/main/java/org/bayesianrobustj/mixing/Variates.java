package org.bayesianrobustj.mixing;

/** A source of independent random variates. One thread uses it at a time. */
public interface Variates {
  /** Returns a uniform variate strictly between 0 and 1. */
  double uniform();

  /** Returns a standard normal variate. */
  double normal();

  /** Returns an exponential variate of mean 1. */
  double exponential();

  /** Returns a gamma variate of the given positive shape and rate 1. */
  double gamma(double shape);

  /** Returns 64 random bits. */
  long bits();
}

package org.bayesianrobustj.replay;

/** The original's four samplers. The structure that I2 fills up to is given apart. */
public enum Sampler {
  DA,
  DAI,
  DAIF,
  DAIMF;

  /** The others start at B = 0 and Sigma = I. */
  boolean startsAtLeastSquares() {
    return this == DA || this == DAIMF;
  }

  /** Tells whether the P step takes its variates as for complete data, not as in Appendix A. */
  boolean drawsAsComplete() {
    return this == DAIF || this == DAIMF;
  }
}

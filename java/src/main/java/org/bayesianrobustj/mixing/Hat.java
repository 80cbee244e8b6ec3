package org.bayesianrobustj.mixing;

/**
 * A rejection sampler of the tilted law, for one count of observed cells and a span of distances.
 */
interface Hat {
  double draw(double distance, Variates variates);
}

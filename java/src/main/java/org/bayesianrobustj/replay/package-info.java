/**
 * R's generator, and the order in which the R package Bayesianrobust takes its variates. Plugged
 * into the sampler's steps, they give that package's very chains. Internal.
 */
package org.bayesianrobustj.replay;

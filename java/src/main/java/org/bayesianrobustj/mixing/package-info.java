/**
 * The laws of a row's latent weight, and the variates that they are drawn from.
 *
 * <p>{@link org.bayesianrobustj.mixing.Mixing} makes the built-in laws; implement {@link
 * org.bayesianrobustj.mixing.MixingLaw} for another. Section numbers refer to Li, Qin and Jones
 * (2022).
 *
 * <p>Laws are shared among threads. Every table that one builds on demand is immutable and a pure
 * function of its key, so no draw depends on timing or on earlier calls.
 */
package org.bayesianrobustj.mixing;

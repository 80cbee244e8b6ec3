package org.bayesianrobustj;

/**
 * What the theorems of Li, Qin and Jones (2022, section 4) promise for a chain.
 *
 * @param h1 condition H1, of the data if they are monotone and otherwise of their complete rows
 * @param h2 condition H2
 * @param guarantee "geometric", "harris" or "none"
 * @param reason the argument, with its numbers
 */
public record Certificate(boolean h1, boolean h2, String guarantee, String reason) {}

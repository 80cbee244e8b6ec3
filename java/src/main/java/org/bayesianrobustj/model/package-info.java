/**
 * The data, their missing structure and the prior. Internal, but for {@link
 * org.bayesianrobustj.model.Refusal}.
 */
package org.bayesianrobustj.model;

/** What follows from a fit's draws: likelihoods, predictions and imputations. Internal. */
package org.bayesianrobustj.prediction;

/** The steps of DA and DAI, and the chain that joins them. Internal. */
package org.bayesianrobustj.sampler;

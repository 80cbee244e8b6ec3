/** The loops over rows, with the Vector API and plain. Internal. */
package org.bayesianrobustj.kernels;

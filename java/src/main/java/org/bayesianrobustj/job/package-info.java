/** A checked model, and its chains run on threads. Internal. */
package org.bayesianrobustj.job;

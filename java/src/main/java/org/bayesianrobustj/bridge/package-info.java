/** What R calls: one object a job, primitives and flat arrays only. Internal. */
package org.bayesianrobustj.bridge;

/** How far a finished run can be trusted. Internal. */
package org.bayesianrobustj.diagnostics;

/** The trust-region subproblem, the seam for its solvers, and the conditions (6a–d) on a step. */
@NullMarked
package io.catopt.api.subproblem;

import org.jspecify.annotations.NullMarked;

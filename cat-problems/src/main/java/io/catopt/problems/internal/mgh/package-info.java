/**
 * The 35 least-squares problems of Moré, Garbow and Hillstrom, "Testing unconstrained optimization
 * software" (1981).
 */
@NullMarked
package io.catopt.problems.internal.mgh;

import org.jspecify.annotations.NullMarked;

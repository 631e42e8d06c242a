/** The built-in subproblem solvers. */
@NullMarked
package io.catopt.subproblem;

import org.jspecify.annotations.NullMarked;

/** Not public API: subproblem solvers that only multiply by the Hessian. */
@NullMarked
package io.catopt.subproblem.internal.krylov;

import org.jspecify.annotations.NullMarked;

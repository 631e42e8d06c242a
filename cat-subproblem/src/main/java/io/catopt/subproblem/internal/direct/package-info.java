/** Not public API: subproblem solvers that factor the shifted Hessian. */
@NullMarked
package io.catopt.subproblem.internal.direct;

import org.jspecify.annotations.NullMarked;

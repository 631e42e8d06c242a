/** Not public API: factorizations of a shifted Hessian. */
@NullMarked
package io.catopt.subproblem.internal.linear;

import org.jspecify.annotations.NullMarked;

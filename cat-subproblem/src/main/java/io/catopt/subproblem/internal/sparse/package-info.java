/** Not public API: sparse Cholesky factorization. */
@NullMarked
package io.catopt.subproblem.internal.sparse;

import org.jspecify.annotations.NullMarked;

/** Not public API: the choice among the ways to solve a subproblem. */
@NullMarked
package io.catopt.subproblem.internal.auto;

import org.jspecify.annotations.NullMarked;

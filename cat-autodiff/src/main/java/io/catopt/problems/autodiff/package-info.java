/** Exact derivatives of a function that is written once. */
@NullMarked
package io.catopt.problems.autodiff;

import org.jspecify.annotations.NullMarked;

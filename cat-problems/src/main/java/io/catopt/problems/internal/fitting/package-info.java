/** The CAT paper's two fitting problems, which are both sums of squared bilinear residuals. */
@NullMarked
package io.catopt.problems.internal.fitting;

import org.jspecify.annotations.NullMarked;

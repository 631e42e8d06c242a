/** Not public API: one term, summed over the rows of a table. */
@NullMarked
package io.catopt.autodiff.internal.rows;

import org.jspecify.annotations.NullMarked;

/** Points, the guarded objective and its Hessians, counts, and the noise of f. */
@NullMarked
package io.catopt.api.internal.evaluation;

import org.jspecify.annotations.NullMarked;

/** Not public API: a recorded scalar function, the search for its terms, and its evaluation. */
@NullMarked
package io.catopt.autodiff.internal.tape;

import org.jspecify.annotations.NullMarked;

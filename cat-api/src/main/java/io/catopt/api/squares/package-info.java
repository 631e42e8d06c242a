/** Least squares from residuals in plain Java, and robust losses. */
@NullMarked
package io.catopt.api.squares;

import org.jspecify.annotations.NullMarked;

/** Hessians from a sample of the data. */
@NullMarked
package io.catopt.api.sampling;

import org.jspecify.annotations.NullMarked;

/** CAT, the consistently adaptive trust-region method, with its parameters and its theory. */
@NullMarked
package io.catopt.core;

import org.jspecify.annotations.NullMarked;

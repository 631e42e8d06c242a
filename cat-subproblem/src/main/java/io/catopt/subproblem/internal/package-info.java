/** Not public API: the providers that ServiceLoader must be able to reach. */
@NullMarked
package io.catopt.subproblem.internal;

import org.jspecify.annotations.NullMarked;

/** How a benchmark watches a run's use of its tolerance. */
@NullMarked
package io.catopt.api.internal.watch;

import org.jspecify.annotations.NullMarked;

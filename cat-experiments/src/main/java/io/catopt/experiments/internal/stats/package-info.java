/** Summaries of many runs. */
@NullMarked
package io.catopt.experiments.internal.stats;

import org.jspecify.annotations.NullMarked;

/** Summaries of many runs. */
@NullMarked
package io.catopt.experiments.stats;

import org.jspecify.annotations.NullMarked;

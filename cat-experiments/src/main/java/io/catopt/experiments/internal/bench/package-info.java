/** Doing the runs that a result folder lacks. */
@NullMarked
package io.catopt.experiments.internal.bench;

import org.jspecify.annotations.NullMarked;

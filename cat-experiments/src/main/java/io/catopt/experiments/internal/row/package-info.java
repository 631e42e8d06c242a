/** What is recorded of a run. */
@NullMarked
package io.catopt.experiments.internal.row;

import org.jspecify.annotations.NullMarked;

/** What is shown and written of a single solve. */
@NullMarked
package io.catopt.experiments.internal.solve;

import org.jspecify.annotations.NullMarked;

/** Result folders: their format, and keeping every finished run. */
@NullMarked
package io.catopt.experiments.internal.store;

import org.jspecify.annotations.NullMarked;

/** The code and files that decide a row, and whether they have changed. */
@NullMarked
package io.catopt.experiments.internal.inputs;

import org.jspecify.annotations.NullMarked;

/** The commands. */
@NullMarked
package io.catopt.experiments.internal.cli;

import org.jspecify.annotations.NullMarked;

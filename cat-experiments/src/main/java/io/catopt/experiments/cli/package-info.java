/** The commands. */
@NullMarked
package io.catopt.experiments.cli;

import org.jspecify.annotations.NullMarked;

/** Runs the contracts from the command line. */
@NullMarked
package io.catopt.testkit.internal;

import org.jspecify.annotations.NullMarked;

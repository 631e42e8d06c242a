/** The parts of the program. None of them is API. */
@NullMarked
package io.catopt.experiments.internal;

import org.jspecify.annotations.NullMarked;

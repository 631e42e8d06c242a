/** The comparison of solvers in a result folder, and the report's sections on it. */
@NullMarked
package io.catopt.experiments.internal.compare;

import org.jspecify.annotations.NullMarked;

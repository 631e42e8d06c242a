/** Problems that are one short formula. */
@NullMarked
package io.catopt.problems.internal.formula;

import org.jspecify.annotations.NullMarked;

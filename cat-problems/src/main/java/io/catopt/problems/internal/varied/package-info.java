/** Problems in other variables, and with noise. */
@NullMarked
package io.catopt.problems.internal.varied;

import org.jspecify.annotations.NullMarked;

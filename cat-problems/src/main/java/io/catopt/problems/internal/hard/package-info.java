/**
 * The example of Cartis, Gould and Toint (2010) on which Newton's method is as slow as steepest
 * descent.
 */
@NullMarked
package io.catopt.problems.internal.hard;

import org.jspecify.annotations.NullMarked;

/**
 * Not public API: the reader of the Standard Input Format, after "The SIF reference document" of
 * Conn, Gould and Toint.
 */
@NullMarked
package io.catopt.problems.internal.sif;

import org.jspecify.annotations.NullMarked;

/**
 * Not public API: the reader of the Standard Input Format, after "The SIF reference document" of
 * Conn, Gould and Toint.
 */
@NullMarked
package io.catopt.sif.internal.cards;

import org.jspecify.annotations.NullMarked;

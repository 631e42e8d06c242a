/**
 * Not public API: the part of Fortran 77 that SIF files use, compiled to bytecode. A program can
 * only compute in its own array of numbers.
 */
@NullMarked
package io.catopt.sif.internal.fortran;

import org.jspecify.annotations.NullMarked;

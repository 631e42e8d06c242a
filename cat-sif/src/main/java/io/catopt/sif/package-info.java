/** The reader of CUTEst's Standard Input Format. */
@NullMarked
package io.catopt.sif;

import org.jspecify.annotations.NullMarked;

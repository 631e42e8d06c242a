/** Hessians learnt from gradients: SR1, BFGS and limited-memory BFGS. */
@NullMarked
package io.catopt.api.secant;

import org.jspecify.annotations.NullMarked;

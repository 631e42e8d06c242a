/** Models within bounds: the reduced Hessian, projected searches, and the feasible directions. */
@NullMarked
package io.catopt.api.internal.box;

import org.jspecify.annotations.NullMarked;

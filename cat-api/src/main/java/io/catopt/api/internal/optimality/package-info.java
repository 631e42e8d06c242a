/** The test of the tolerance auto: Newton's model, its curvature, rays, and the verdict. */
@NullMarked
package io.catopt.api.internal.optimality;

import org.jspecify.annotations.NullMarked;

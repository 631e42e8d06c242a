/**
 * The methods that CAT is compared with. Make one by name: {@code
 * Catalog.load().solvers().create("newton-tr")}.
 */
@NullMarked
package io.catopt.baselines;

import org.jspecify.annotations.NullMarked;

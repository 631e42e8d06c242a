/**
 * The built-in problems. Make one by name: {@code Catalog.load().problems().create("lds:seed=3")}.
 */
@NullMarked
package io.catopt.problems;

import org.jspecify.annotations.NullMarked;

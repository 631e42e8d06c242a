/** Not public API: dense linear algebra, by OpenBLAS or else in Java. */
@NullMarked
package io.catopt.dense.internal;

import org.jspecify.annotations.NullMarked;

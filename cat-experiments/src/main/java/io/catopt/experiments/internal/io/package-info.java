/** The program's streams and files. */
@NullMarked
package io.catopt.experiments.internal.io;

import org.jspecify.annotations.NullMarked;

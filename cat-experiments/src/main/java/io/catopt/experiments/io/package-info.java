/** The program's streams and files. */
@NullMarked
package io.catopt.experiments.io;

import org.jspecify.annotations.NullMarked;

/** Not public API: reading text files and tables as people really save them. */
@NullMarked
package io.catopt.problems.internal.text;

import org.jspecify.annotations.NullMarked;

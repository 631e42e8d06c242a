/**
 * The {@code catopt} program. Its interface is the command line and the files that it writes; no
 * Java type in this module is public API.
 */
@NullMarked
package io.catopt.experiments;

import org.jspecify.annotations.NullMarked;

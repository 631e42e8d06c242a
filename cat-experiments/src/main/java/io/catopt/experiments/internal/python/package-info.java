/** The JVM behind the Python package. docs/bridge.md gives the calls. */
@NullMarked
package io.catopt.experiments.internal.python;

import org.jspecify.annotations.NullMarked;

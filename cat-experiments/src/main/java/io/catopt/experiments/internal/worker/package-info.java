/**
 * Runs in other JVMs, so that one that throws, hangs, exhausts memory or exits costs only itself.
 */
@NullMarked
package io.catopt.experiments.internal.worker;

import org.jspecify.annotations.NullMarked;

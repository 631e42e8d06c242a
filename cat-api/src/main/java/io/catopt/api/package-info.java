/** Objectives, solvers, options and results: what a program needs to minimise a function. */
@NullMarked
package io.catopt.api;

import org.jspecify.annotations.NullMarked;

/** Objectives from functions written for other libraries. */
@NullMarked
package io.catopt.problems.adapters;

import org.jspecify.annotations.NullMarked;

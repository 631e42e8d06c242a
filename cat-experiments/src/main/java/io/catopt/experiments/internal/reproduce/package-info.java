/** The experiments of the CAT paper, each with its part of the report. */
@NullMarked
package io.catopt.experiments.internal.reproduce;

import org.jspecify.annotations.NullMarked;

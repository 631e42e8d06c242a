/** Figures as data, and as SVG, PNG, PDF, pgfplots and CSV. */
@NullMarked
package io.catopt.experiments.internal.figure;

import org.jspecify.annotations.NullMarked;

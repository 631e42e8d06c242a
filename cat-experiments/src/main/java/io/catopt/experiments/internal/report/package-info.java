/** Reports: their parts, and the forms in which they are written. */
@NullMarked
package io.catopt.experiments.internal.report;

import org.jspecify.annotations.NullMarked;

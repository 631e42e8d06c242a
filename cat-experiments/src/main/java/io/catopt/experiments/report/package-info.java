/** Reports: their parts, and the forms in which they are written. */
@NullMarked
package io.catopt.experiments.report;

import org.jspecify.annotations.NullMarked;

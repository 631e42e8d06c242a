/** Which rows a report is about, and how they are judged. */
@NullMarked
package io.catopt.experiments.internal.select;

import org.jspecify.annotations.NullMarked;

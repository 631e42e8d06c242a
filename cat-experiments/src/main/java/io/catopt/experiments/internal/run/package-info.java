/** Running one solver on one problem. */
@NullMarked
package io.catopt.experiments.internal.run;

import org.jspecify.annotations.NullMarked;

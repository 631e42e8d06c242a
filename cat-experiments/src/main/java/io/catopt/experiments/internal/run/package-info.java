/** Running one solver on one problem, and recording what happened. */
@NullMarked
package io.catopt.experiments.internal.run;

import org.jspecify.annotations.NullMarked;

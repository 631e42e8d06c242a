/** Finding and making the problems, solvers and plug-ins that a user names. */
@NullMarked
package io.catopt.experiments.internal.library;

import org.jspecify.annotations.NullMarked;

/** A solver, a subproblem solver and a problem, as catopt plug-ins. */
@NullMarked
package org.example;

import org.jspecify.annotations.NullMarked;

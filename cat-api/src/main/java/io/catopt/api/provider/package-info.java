/**
 * Named solvers, subproblem solvers and problems, their declared parameters, and their discovery.
 */
@NullMarked
package io.catopt.api.provider;

import org.jspecify.annotations.NullMarked;

package io.catopt.api.provider;

import io.catopt.api.subproblem.SubproblemSolver;

/** The service interface for trust-region subproblem solvers. */
public interface SubproblemProvider extends Provider<SubproblemSolver> {}

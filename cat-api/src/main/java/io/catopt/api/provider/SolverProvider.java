package io.catopt.api.provider;

import io.catopt.api.Solver;

/** The service interface for solvers. */
public interface SolverProvider extends Provider<Solver> {}

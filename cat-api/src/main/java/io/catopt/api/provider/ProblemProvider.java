package io.catopt.api.provider;

import io.catopt.api.Problem;

/** The service interface for problems. */
public interface ProblemProvider extends Provider<Problem> {}

package io.catopt.api.provider;

import io.catopt.api.part.StepImprovement;

/** The service interface for improvements of an accepted step. */
public interface ImprovementProvider extends Provider<StepImprovement> {}

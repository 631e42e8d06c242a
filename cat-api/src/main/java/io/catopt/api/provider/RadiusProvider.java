package io.catopt.api.provider;

import io.catopt.api.part.RadiusRule;

/** The service interface for radius rules. */
public interface RadiusProvider extends Provider<RadiusRule> {}

package io.catopt.api.provider;

import io.catopt.api.part.RatioRule;

/** The service interface for ratios. */
public interface RatioProvider extends Provider<RatioRule> {}

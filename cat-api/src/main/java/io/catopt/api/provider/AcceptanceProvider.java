package io.catopt.api.provider;

import io.catopt.api.part.Acceptance;

/** The service interface for acceptance tests. */
public interface AcceptanceProvider extends Provider<Acceptance> {}

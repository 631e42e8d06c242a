package io.catopt.api.provider;

import io.catopt.api.part.Scaling;

/** The service interface for scalings of the trust region. */
public interface ScalingProvider extends Provider<Scaling> {}

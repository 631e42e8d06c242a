package io.catopt.api.provider;

import io.catopt.api.HessianModel;

/** The service interface for Hessian models. */
public interface HessianProvider extends Provider<HessianModel> {}

package io.catopt.experiments.internal.library;

import io.catopt.api.provider.Spec;

/**
 * A problem or solver with the spec under which results show it.
 *
 * @param <T> its type
 */
public record Named<T>(Spec spec, T value) {}

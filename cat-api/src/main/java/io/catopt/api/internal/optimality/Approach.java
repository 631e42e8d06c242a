package io.catopt.api.internal.optimality;

import org.jspecify.annotations.Nullable;

/**
 * How a run came to a point.
 *
 * @param gain how far f has fallen since the start
 * @param outward the recent travel, if x grew on it and f fell no less than before
 */
public record Approach(double[] start, double gain, double @Nullable [] outward) {}

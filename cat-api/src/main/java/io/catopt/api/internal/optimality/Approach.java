package io.catopt.api.internal.optimality;

/**
 * How a run came to a point.
 *
 * @param gain how far f has fallen since the start
 */
public record Approach(double[] start, double gain) {}

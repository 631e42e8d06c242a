package io.catopt.experiments.internal.row;

/**
 * What made a row.
 *
 * @param solver the fingerprint of the solver's settings, code and files
 * @param problem that of the problem's
 */
public record Origin(
    String solver, String problem, Limits limits, Recording recording, boolean ignoreBounds) {}

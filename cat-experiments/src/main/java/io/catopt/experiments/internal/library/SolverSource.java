package io.catopt.experiments.internal.library;

import java.util.Map;

/**
 * All that another process needs to make a solver.
 *
 * @param label the spec under which results show it
 * @param files the path of each file parameter, its parts' too
 */
public record SolverSource(String label, Map<String, String> files) {}

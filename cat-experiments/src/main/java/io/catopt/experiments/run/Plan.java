package io.catopt.experiments.run;

import java.util.List;

/** Every solver on every problem, under the same limits. */
public record Plan(List<String> problems, List<String> solvers, Limits limits, boolean traces) {}

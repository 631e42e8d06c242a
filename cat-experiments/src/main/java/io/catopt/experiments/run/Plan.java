package io.catopt.experiments.run;

import java.util.List;

/** Every solver on every problem, under the same limits. */
public record Plan(
    List<String> problems,
    List<String> solvers,
    Limits limits,
    boolean traces,
    boolean ignoreBounds) {
  /** A plan that ignores no bounds. */
  public Plan(List<String> problems, List<String> solvers, Limits limits, boolean traces) {
    this(problems, solvers, limits, traces, false);
  }
}

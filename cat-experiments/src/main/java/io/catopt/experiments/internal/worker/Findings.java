package io.catopt.experiments.internal.worker;

import io.catopt.api.Problem;
import io.catopt.api.Solver;
import java.util.Map;

/**
 * What a worker learns by making a solver or a problem.
 *
 * @param dependencies the solver's own account of them
 * @param n the problem's dimension
 * @param startF f at its start
 */
public record Findings(Map<String, String> dependencies, int n, double startF) {
  static final Findings NONE = new Findings(Map.of(), -1, Double.NaN);

  static Findings of(Solver solver) {
    return new Findings(solver.dependencies(), -1, Double.NaN);
  }

  static Findings of(Problem problem) {
    double[] start = problem.start();
    try {
      return new Findings(Map.of(), start.length, problem.objective().value(start));
    } catch (RuntimeException e) {
      // Each run will meet this too, and record it.
      return new Findings(Map.of(), start.length, Double.NaN);
    }
  }
}

package io.catopt.experiments.internal.worker;

import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import java.util.Map;

/**
 * What a worker learns by making a solver or a problem.
 *
 * @param dependencies the solver's own account of them
 * @param n the problem's dimension
 * @param startF f at its start
 * @param bounds whether the solver takes bounds, or the problem has some
 */
public record Findings(Map<String, String> dependencies, int n, double startF, boolean bounds) {
  static final Findings NONE = new Findings(Map.of(), -1, Double.NaN, false);

  static Findings of(Solver solver) {
    return new Findings(solver.dependencies(), -1, Double.NaN, solver.supportsBounds());
  }

  static Findings of(Problem problem) {
    double[] start = problem.start();
    boolean bounded = false;
    try {
      Objective objective = problem.objective();
      bounded = !objective.bounds().isNone();
      return new Findings(
          Map.of(), start.length, objective.value(objective.bounds().project(start)), bounded);
    } catch (RuntimeException e) {
      // Each run will meet this too, and record it.
      return new Findings(Map.of(), start.length, Double.NaN, bounded);
    }
  }
}

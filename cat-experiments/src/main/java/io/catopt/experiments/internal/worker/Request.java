package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import org.jspecify.annotations.Nullable;

/** What a worker is asked: to make a solver, to make a problem, to do a run, or about itself. */
public record Request(
    @Nullable SolverSource solver, @Nullable ProblemSource problem, @Nullable Task task) {
  /** Asks for the worker's provenance, as JSON in the reply's message. */
  static final Request MACHINE = new Request(null, null, null);

  /** Asks whether a solver can be made, and for its {@link Findings}. */
  public static Request checkSolver(SolverSource source) {
    return new Request(source, null, null);
  }

  /** Asks whether a problem can be made, and for its {@link Findings}. */
  public static Request checkProblem(ProblemSource source) {
    return new Request(null, source, null);
  }

  static Request run(Task task) {
    return new Request(null, null, task);
  }
}

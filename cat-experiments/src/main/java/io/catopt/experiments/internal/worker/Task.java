package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** One run. */
public record Task(ProblemSource problem, SolverSource solver, Limits limits, Recording recording) {
  /** Returns which run it is. */
  public RunRecord.Key key() {
    return new RunRecord.Key(problem.label(), solver.label());
  }

  /** Returns it with its files in other places. */
  Task moved(UnaryOperator<String> place) {
    Map<String, String> problemFiles = new TreeMap<>(problem.files());
    Map<String, String> solverFiles = new TreeMap<>(solver.files());
    problemFiles.replaceAll((key, path) -> place.apply(path));
    solverFiles.replaceAll((key, path) -> place.apply(path));
    return new Task(
        new ProblemSource(problem.label(), problemFiles, problem.ignoreBounds()),
        new SolverSource(solver.label(), solverFiles),
        limits,
        recording);
  }
}

package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.run.Limits;
import io.catopt.experiments.internal.run.ProblemSource;
import io.catopt.experiments.internal.run.RunRecord;

/** One run. */
public record Task(ProblemSource problem, String solver, Limits limits, boolean trace) {
  /** Returns which run it is. */
  public RunRecord.Key key() {
    return new RunRecord.Key(problem.label(), solver);
  }
}

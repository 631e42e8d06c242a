package io.catopt.experiments.worker;

import io.catopt.experiments.run.Limits;
import io.catopt.experiments.run.ProblemSource;
import io.catopt.experiments.run.RunRecord;

/** One run. */
public record Task(ProblemSource problem, String solver, Limits limits, boolean trace) {
  /** Returns which run it is. */
  public RunRecord.Key key() {
    return new RunRecord.Key(problem.label(), solver);
  }
}

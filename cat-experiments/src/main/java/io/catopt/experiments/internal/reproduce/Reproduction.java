package io.catopt.experiments.internal.reproduce;

import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One named experiment: what to run, and what to say about the results. */
public interface Reproduction {
  /** CAT as the paper ran it. */
  String PAPER_CAT = "cat:subproblem=bisection";

  /** Returns the name on the command line, which is also its folder's. */
  String name();

  /** Returns whether it takes minutes, so that the others are run and reported first. */
  default boolean isSlow() {
    return false;
  }

  /** Returns whether a bare {@code reproduce} runs it. */
  default boolean isUsual() {
    return true;
  }

  /** Returns the runs, given the user's data file if there is one. */
  Experiment experiment(Optional<Path> data);

  /** Says in a sentence or two how the main figure compares with the published one. */
  String verdict(Limits limits, List<RunRecord> records);

  /** Returns its part of the report, from records by problem and then by solver. */
  Section section(Limits limits, List<RunRecord> records);
}

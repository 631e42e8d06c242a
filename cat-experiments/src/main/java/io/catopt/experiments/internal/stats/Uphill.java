package io.catopt.experiments.internal.stats;

import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.row.RunRecord;
import java.util.List;
import java.util.Optional;

/** Flags the runs that found a small gradient above their own start. */
public final class Uphill {
  private static final int NAMED = 10;

  private Uphill() {}

  /** Returns a remark that names such runs and ends in how they are counted, if there are any. */
  public static Optional<String> remark(List<RunRecord> runs, String counting) {
    List<RunRecord> uphill = runs.stream().filter(RunRecord::endedUphill).toList();
    return uphill.isEmpty()
        ? Optional.empty()
        : Optional.of(
            uphill.stream()
                .limit(NAMED)
                .map(run -> run.solver() + " on " + run.problem())
                .collect(
                    joining(
                        "; ",
                        "Converged uphill, with f above its value at the start: ",
                        (uphill.size() > NAMED
                                ? "; and " + (uphill.size() - NAMED) + " more. "
                                : ". ")
                            + counting)));
  }
}

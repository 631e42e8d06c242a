package io.catopt.experiments.internal.select;

import io.catopt.problems.Suite;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a report is asked. Each list may be empty.
 *
 * @param solvers patterns of the solvers to show, in their order
 * @param without patterns of solvers and problems to leave out
 * @param labels each as {@code SOLVER=LABEL}
 * @param tolerance a looser bound on the gradient norm
 * @param valueTolerance τ of Moré and Wild's test
 * @param columns those of the table of problems
 */
public record Question(
    List<String> solvers,
    List<String> problems,
    List<String> without,
    List<Suite> suites,
    int leastDimension,
    int mostDimension,
    List<String> labels,
    Optional<String> reference,
    Optional<Double> tolerance,
    Optional<Double> valueTolerance,
    List<String> costs,
    List<String> columns) {
  /** Everything, as it was run. */
  public static final Question PLAIN =
      new Question(
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          0,
          Integer.MAX_VALUE,
          List.of(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          List.of(),
          List.of());

  /** Returns whether it may leave solvers or problems out. */
  public boolean selects() {
    return Stream.of(solvers, problems, without, suites).anyMatch(list -> !list.isEmpty())
        || leastDimension > 0
        || mostDimension < Integer.MAX_VALUE;
  }
}

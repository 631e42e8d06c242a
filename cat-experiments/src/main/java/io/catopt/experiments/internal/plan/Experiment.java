package io.catopt.experiments.internal.plan;

import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.problems.Suite;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Every solver, at every grid point, on every problem from each start.
 *
 * @param base where a solver's file is looked for, if it is not in the working directory
 */
public record Experiment(
    List<Wanted> problems,
    int starts,
    List<String> solvers,
    Design design,
    Path base,
    Limits limits,
    Recording recording) {
  /**
   * A problem as written, with the folder that its paths start from.
   *
   * @param entry its entry, if it is a suite's. Then it is left out if it is bad, and stops nothing
   */
  public record Wanted(String spec, Path base, boolean ignoreBounds, Optional<Suite.Entry> entry) {
    /** Creates one that was named by itself. */
    public Wanted(String spec, Path base, boolean ignoreBounds) {
      this(spec, base, ignoreBounds, Optional.empty());
    }

    /** Returns a suite's problems. */
    public static List<Wanted> of(Suite suite, boolean ignoreBounds) {
      return suite.entries().stream()
          .map(
              entry ->
                  new Wanted(
                      entry.problem().toString(),
                      suite.folder(),
                      ignoreBounds || suite.ignoresBounds(),
                      Optional.of(entry)))
          .toList();
    }
  }

  /** Returns the experiment on plain problems, without a sweep. */
  public static Experiment of(
      List<String> problems, List<String> solvers, Limits limits, boolean traces) {
    return of(
        problems.stream().map(spec -> new Wanted(spec, Path.of(""), false)),
        solvers,
        limits,
        traces);
  }

  /** Returns that on a suite. */
  public static Experiment of(Suite suite, List<String> solvers, Limits limits) {
    return of(Wanted.of(suite, false).stream(), solvers, limits, false);
  }

  private static Experiment of(
      Stream<Wanted> problems, List<String> solvers, Limits limits, boolean traces) {
    return new Experiment(
        problems.toList(), 1, solvers, Design.PLAIN, Path.of(""), limits, new Recording(traces, 0));
  }

  /** Returns it with other limits. */
  public Experiment under(Limits other) {
    return new Experiment(problems, starts, solvers, design, base, other, recording);
  }
}

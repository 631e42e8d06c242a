package io.catopt.experiments.internal.plan;

import io.catopt.experiments.internal.run.Limits;
import java.nio.file.Path;
import java.util.List;

/**
 * Every solver, at every grid point, on every problem.
 *
 * @param sweeps each as {@code key=v1,v2}
 */
public record Experiment(
    List<Wanted> problems,
    List<String> solvers,
    List<String> sweeps,
    Limits limits,
    boolean traces) {
  /** A problem as written, with the folder that its paths start from. */
  public record Wanted(String spec, Path base, boolean ignoreBounds) {}

  /** Returns the experiment on plain problems, without a sweep. */
  public static Experiment of(
      List<String> problems,
      boolean ignoreBounds,
      List<String> solvers,
      Limits limits,
      boolean traces) {
    return new Experiment(
        problems.stream().map(spec -> new Wanted(spec, Path.of(""), ignoreBounds)).toList(),
        solvers,
        List.of(),
        limits,
        traces);
  }
}

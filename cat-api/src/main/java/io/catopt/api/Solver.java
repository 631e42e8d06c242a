package io.catopt.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A minimisation method with its parameters. Immutable and safe to share between threads.
 *
 * <p>Implement one with {@link io.catopt.api.run.Run}, which does the counting, limits and
 * statuses.
 */
@FunctionalInterface
public interface Solver {
  /**
   * Minimises from {@code start}, which is never changed. Every way for a run to end, an exception
   * from the objective included, is a {@link Status} of the result.
   *
   * @throws InputException if the start does not fit the objective, or the objective this solver
   */
  Result minimize(Objective objective, double[] start, Options options);

  /**
   * Returns, in a few words each, those of its choices that the method's published proof does not
   * cover. It is empty if all are covered, or if the solver does not say.
   */
  default List<String> outsideProof() {
    return List.of();
  }

  /**
   * Returns the versions or checksums, by name, of what decides its results apart from Java code
   * and file parameters, such as an outside program. A benchmark's rows are stale when one changes.
   */
  default Map<String, String> dependencies() {
    return Map.of();
  }

  /**
   * Returns the files that it has read so far outside Java, as an outside program does. Each has
   * the SHA-256 that it had then, in hexadecimal, or the empty text if it was absent. A benchmark
   * asks after each run, and the row is stale when one changes.
   */
  default Map<Path, String> filesRead() {
    return Map.of();
  }

  /**
   * Returns whether it keeps to {@link Objective#bounds}. If not, it is refused for such a problem.
   */
  default boolean supportsBounds() {
    return false;
  }

  /** Minimises with the default options. */
  default Result minimize(Objective objective, double[] start) {
    return minimize(Problem.of(() -> objective, start), Options.defaults());
  }

  /** Minimises a problem from its own start. */
  default Result minimize(Problem problem, Options options) {
    Objective objective = problem.objective();
    if (!supportsBounds() && !objective.bounds().isNone()) {
      throw new InputException(
          "the problem has bounds, and this solver does not declare that it takes them");
    }
    List<String> names =
        options.variableNames().isEmpty() ? problem.variables() : options.variableNames();
    return minimize(objective, problem.start(), options.toBuilder().variableNames(names).build());
  }
}

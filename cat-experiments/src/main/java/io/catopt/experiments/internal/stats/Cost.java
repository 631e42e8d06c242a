package io.catopt.experiments.internal.stats;

import io.catopt.api.Counts;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A measure of a run's work.
 *
 * @param column its name in results and in the names of files
 * @param measure gives a run's cost, or NaN or less than 0 if that was not recorded
 * @param terms the columns that it adds up
 */
public record Cost(
    String column,
    String label,
    boolean isTime,
    ToDoubleFunction<RunRecord> measure,
    Set<String> terms) {
  /** Creates one of a single column. */
  public Cost(String column, String label, boolean isTime, ToDoubleFunction<RunRecord> measure) {
    this(column, label, isTime, measure, Set.of(column));
  }

  public static final Cost ITERATIONS = count("iterations", "iterations", RunRecord::iterations);
  public static final Cost FUNCTION_EVALUATIONS =
      count("function_evaluations", "function evaluations", RunRecord::functionEvaluations);
  public static final Cost GRADIENT_EVALUATIONS =
      count("gradient_evaluations", "gradient evaluations", RunRecord::gradientEvaluations);
  public static final Cost HESSIAN_EVALUATIONS =
      count("hessian_evaluations", "Hessian evaluations", RunRecord::hessianEvaluations);
  public static final Cost HESSIAN_PRODUCTS =
      count("hessian_products", "Hessian products", RunRecord::hessianProducts);
  public static final Cost FACTORIZATIONS =
      count("factorizations", "factorizations", RunRecord::factorizations);
  public static final Cost SECONDS = new Cost("seconds", "seconds", true, RunRecord::seconds);

  /** Those that every run records. */
  public static final List<Cost> STANDARD =
      List.of(
          ITERATIONS,
          FUNCTION_EVALUATIONS,
          GRADIENT_EVALUATIONS,
          HESSIAN_EVALUATIONS,
          HESSIAN_PRODUCTS,
          FACTORIZATIONS,
          SECONDS);

  /** Without a time limit, a failure takes this many times the slowest run. */
  private static final double SLOWER = 10;

  /** In a count that has no limit, it takes at least this many times the dearest success. */
  private static final double DEARER = 2;

  private static Cost count(String column, String label, ToLongFunction<RunRecord> count) {
    return new Cost(column, label, false, run -> (double) count.applyAsLong(run));
  }

  /**
   * Returns the count that stands in for iterations that were inferred: gradients, or values if a
   * solver does without those.
   */
  public static Cost inPlaceOfIterations(Collection<RunRecord> runs) {
    return runs.stream()
            .anyMatch(
                run ->
                    run.gradientEvaluations() == 1 && run.functionEvaluations() > 2 && run.solved())
        ? FUNCTION_EVALUATIONS
        : GRADIENT_EVALUATIONS;
  }

  /** Returns the least value that enters a logarithm or a ratio. */
  public double floor() {
    return isTime ? 0.01 : 1;
  }

  /** Returns that for one run, which is less if it was timed over several. */
  public double floor(RunRecord run) {
    return isTime ? floor() / run.counters().getOrDefault(Recording.TIMED_RUNS, 1.0) : floor();
  }

  /** Returns whether it counts iterations that the solver did not report. */
  public boolean isInferred(RunRecord run) {
    return run.counters().containsKey(Counts.INFERRED_ITERATIONS) && terms.contains("iterations");
  }

  /**
   * Returns what a failure is charged under these limits, which is never less than any of these
   * successes.
   */
  public double ofFailure(List<Limits> limits, Collection<RunRecord> runs) {
    double dearest = largest(runs.stream().filter(RunRecord::solved));
    if (isTime) {
      double allowed = limits.stream().mapToDouble(Limits::allowedSeconds).max().orElseThrow();
      return Math.max(
          Double.isFinite(allowed) ? allowed : SLOWER * largest(runs.stream()), dearest);
    }
    double iterations =
        (double) limits.stream().mapToLong(Limits::maxIterations).max().orElseThrow();
    return Math.max(iterations, equals(ITERATIONS) ? dearest : DEARER * dearest);
  }

  private double largest(Stream<RunRecord> runs) {
    return runs.mapToDouble(this::of).filter(value -> value > floor()).max().orElse(floor());
  }

  /** Returns a value of this cost as a table shows a mean. */
  public String format(double value) {
    return Numbers.fixed(value, decimals(value));
  }

  /** Returns the decimals of a mean of this size. */
  public int decimals(double value) {
    return !isTime ? 1 : value < 0.99 * floor() ? 6 : 3;
  }

  /** Returns a run's cost as recorded, or NaN if it was not. */
  public double of(RunRecord run) {
    double cost = measure.applyAsDouble(run);
    return cost < 0 ? Double.NaN : cost;
  }

  /** Returns a run's cost, at least its floor, or {@code failure} if it failed. */
  public double charged(RunRecord run, double failure) {
    return run.solved() ? Math.max(floor(run), of(run)) : failure;
  }

  /** Returns each run's cost, at least {@link #floor}, with {@code failure} for one that failed. */
  public double[] charged(List<RunRecord> runs, double failure) {
    return charged(runs, RunRecord::solved, failure);
  }

  /** Returns the same with another test of success. */
  public double[] charged(List<RunRecord> runs, Predicate<RunRecord> success, double failure) {
    return runs.stream()
        .mapToDouble(run -> success.test(run) ? Math.max(floor(run), of(run)) : failure)
        .toArray();
  }
}

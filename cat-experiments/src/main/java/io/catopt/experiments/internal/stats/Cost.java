package io.catopt.experiments.internal.stats;

import io.catopt.experiments.internal.row.RunRecord;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * A measure of a run's work.
 *
 * @param column its name in results and in the names of files
 * @param measure gives a run's cost, or NaN or less than 0 if that was not recorded
 */
public record Cost(
    String column, String label, boolean isTime, ToDoubleFunction<RunRecord> measure) {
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

  private static Cost count(String column, String label, ToLongFunction<RunRecord> count) {
    return new Cost(column, label, false, run -> (double) count.applyAsLong(run));
  }

  /** Returns the least value that enters a logarithm or a ratio. */
  public double floor() {
    return isTime ? 0.01 : 1;
  }

  /** Returns a value of this cost as a table shows a mean. */
  public String format(double value) {
    return Numbers.fixed(value, decimals());
  }

  /** Returns the decimals of a mean. */
  public int decimals() {
    return isTime ? 3 : 1;
  }

  /** Returns a run's cost as recorded, or NaN if it was not. */
  public double of(RunRecord run) {
    double cost = measure.applyAsDouble(run);
    return cost < 0 ? Double.NaN : cost;
  }

  /** Returns each run's cost, at least {@link #floor}, with {@code failure} for one that failed. */
  public double[] charged(List<RunRecord> runs, double failure) {
    return charged(runs, RunRecord::solved, failure);
  }

  /** Returns the same with another test of success. */
  public double[] charged(List<RunRecord> runs, Predicate<RunRecord> success, double failure) {
    return runs.stream()
        .mapToDouble(run -> success.test(run) ? Math.max(floor(), of(run)) : failure)
        .toArray();
  }
}

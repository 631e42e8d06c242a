package io.catopt.experiments.internal.stats;

import io.catopt.experiments.internal.run.RunRecord;
import java.util.List;
import java.util.function.Predicate;

/** A measure of a run's work. */
public enum Cost {
  ITERATIONS("iterations", "iterations"),
  FUNCTION_EVALUATIONS("function_evaluations", "function evaluations"),
  GRADIENT_EVALUATIONS("gradient_evaluations", "gradient evaluations"),
  HESSIAN_EVALUATIONS("hessian_evaluations", "Hessian evaluations"),
  HESSIAN_PRODUCTS("hessian_products", "Hessian products"),
  FACTORIZATIONS("factorizations", "factorizations"),
  SECONDS("seconds", "seconds");

  private final String column;
  private final String label;

  Cost(String column, String label) {
    this.column = column;
    this.label = label;
  }

  /** Returns its column in results. */
  public String column() {
    return column;
  }

  /** Returns its name in words. */
  public String label() {
    return label;
  }

  /** Returns the least value that enters a logarithm or a ratio. */
  public double floor() {
    return this == SECONDS ? 0.01 : 1;
  }

  /** Returns a run's cost as recorded, or NaN if it was not. */
  public double of(RunRecord run) {
    double cost =
        switch (this) {
          case ITERATIONS -> (double) run.iterations();
          case FUNCTION_EVALUATIONS -> (double) run.functionEvaluations();
          case GRADIENT_EVALUATIONS -> (double) run.gradientEvaluations();
          case HESSIAN_EVALUATIONS -> (double) run.hessianEvaluations();
          case HESSIAN_PRODUCTS -> (double) run.hessianProducts();
          case FACTORIZATIONS -> (double) run.factorizations();
          case SECONDS -> run.seconds();
        };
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

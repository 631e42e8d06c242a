package io.catopt.experiments.internal.run;

import io.catopt.api.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One row of results.
 *
 * @param startF f at the start, or NaN where it was not recorded
 */
public record RunRecord(
    String problem,
    int n,
    String solver,
    Status status,
    long iterations,
    double f,
    double gradientNorm,
    long functionEvaluations,
    long gradientEvaluations,
    long hessianEvaluations,
    long hessianProducts,
    long factorizations,
    double seconds,
    String message,
    String note,
    double startF,
    List<Trace.Point> trace) {
  private static final double ROUNDING_IN_ULPS = 1e4;

  /** The columns of {@code results.csv}, and the keys of {@code solve --json}. */
  public static final List<String> COLUMNS =
      List.of(
          "problem",
          "n",
          "solver",
          "status",
          "iterations",
          "f",
          "gradient_norm",
          "function_evaluations",
          "gradient_evaluations",
          "hessian_evaluations",
          "hessian_products",
          "factorizations",
          "seconds",
          "message",
          "note",
          "start_f");

  /** Returns the record of a run that gave no result. What is unknown is -1 or NaN. */
  public static RunRecord crashed(String problem, int n, String solver, String cause) {
    return new RunRecord(
        problem,
        n,
        solver,
        Status.CRASHED,
        -1,
        Double.NaN,
        Double.NaN,
        -1,
        -1,
        -1,
        -1,
        -1,
        Double.NaN,
        cause,
        "",
        Double.NaN,
        List.of());
  }

  /** Returns which run this is. */
  public Key key() {
    return new Key(problem, solver);
  }

  /** A problem and a solver, which a result folder runs once. */
  public record Key(String problem, String solver) {}

  /** Returns whether the run converged. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Returns whether the run converged above its own start, by more than rounding. */
  public boolean endedUphill() {
    double first = Double.isNaN(startF) && !trace.isEmpty() ? trace.get(0).f() : startF;
    return converged() && f - first > ROUNDING_IN_ULPS * Math.ulp(first);
  }

  /** Returns whether the run converged, and not by jumping uphill. */
  public boolean solved() {
    return converged() && !endedUphill();
  }

  /** Returns the values under {@link #COLUMNS}, in order. */
  public Map<String, Object> fields() {
    List<Object> values =
        List.of(
            problem,
            n,
            solver,
            status.key(),
            iterations,
            f,
            gradientNorm,
            functionEvaluations,
            gradientEvaluations,
            hessianEvaluations,
            hessianProducts,
            factorizations,
            seconds,
            message,
            note,
            startF);
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      fields.put(COLUMNS.get(i), values.get(i));
    }
    return fields;
  }

  /** Returns this record with a trace. */
  public RunRecord withTrace(List<Trace.Point> points) {
    return new RunRecord(
        problem,
        n,
        solver,
        status,
        iterations,
        f,
        gradientNorm,
        functionEvaluations,
        gradientEvaluations,
        hessianEvaluations,
        hessianProducts,
        factorizations,
        seconds,
        message,
        note,
        startF,
        points);
  }
}

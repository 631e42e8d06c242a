package io.catopt.experiments.internal.row;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.catopt.api.Status;
import io.catopt.api.Verdict;
import io.catopt.experiments.internal.io.Added;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of results.
 *
 * @param startF f at the start, or NaN where it was not recorded
 * @param verdict a {@link Verdict#key}, or empty where none was recorded
 * @param overdue whether it crashed by running far past its time limit
 * @param madeBy null until the row is stored, and for one from outside
 * @param opened null if it opened nothing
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
    String verdict,
    boolean overdue,
    Map<String, Double> counters,
    List<Trace.Point> trace,
    History history,
    @Nullable Origin madeBy,
    @Added @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Opened opened) {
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
          "start_f",
          "verdict");

  /** Returns the record of a run that gave no result. What is unknown is -1 or NaN. */
  public static RunRecord crashed(
      String problem, int n, String solver, String cause, boolean overdue) {
    Draft draft = new Draft(new Key(problem, solver), n, "", Double.NaN).with(Verdict.INCONCLUSIVE);
    draft.overdue = overdue;
    return draft.ending(Status.CRASHED, cause, Snapshot.UNKNOWN);
  }

  /** A row without its end. */
  public static final class Draft {
    private Key key;
    private final int n;
    private final String note;
    private final double startF;
    private String verdict = "";
    private boolean overdue;
    private List<Trace.Point> trace = List.of();
    private History history = History.NONE;
    private @Nullable Origin madeBy;
    private @Nullable Opened opened;

    /** Starts one with no history. */
    public Draft(Key key, int n, String note, double startF) {
      this.key = key;
      this.n = n;
      this.note = note;
      this.startF = startF;
    }

    /** Sets the verdict. */
    public Draft with(Verdict given) {
      verdict = given.key();
      return this;
    }

    /** Returns the row. */
    public RunRecord ending(Status status, String message, Snapshot end) {
      return new RunRecord(
          key.problem,
          n,
          key.solver,
          status,
          end.iterations(),
          end.f(),
          end.gradientNorm(),
          end.functionEvaluations(),
          end.gradientEvaluations(),
          end.hessianEvaluations(),
          end.hessianProducts(),
          end.factorizations(),
          end.seconds(),
          message,
          note,
          startF,
          verdict,
          overdue,
          end.counters(),
          trace,
          history,
          madeBy,
          opened);
    }
  }

  private Draft draft() {
    Draft draft = new Draft(key(), n, note, startF);
    draft.verdict = verdict;
    draft.overdue = overdue;
    draft.trace = trace;
    draft.history = history;
    draft.madeBy = madeBy;
    draft.opened = opened;
    return draft;
  }

  /** Returns its last state and its work. */
  public Snapshot end() {
    return new Snapshot(
        iterations,
        f,
        gradientNorm,
        functionEvaluations,
        gradientEvaluations,
        hessianEvaluations,
        hessianProducts,
        factorizations,
        seconds,
        counters);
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

  /** Returns f at the start, or NaN if neither the row nor its trace has it. */
  public double firstValue() {
    return Double.isNaN(startF) && !trace.isEmpty() ? trace.get(0).f() : startF;
  }

  /** Returns whether the run converged above its own start, by more than rounding. */
  public boolean endedUphill() {
    return converged() && f - firstValue() > ROUNDING_IN_ULPS * Math.ulp(firstValue());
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
            startF,
            verdict);
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      fields.put(COLUMNS.get(i), values.get(i));
    }
    return fields;
  }

  /** Returns this row with its course. */
  public RunRecord with(List<Trace.Point> points, History course) {
    Draft draft = draft();
    draft.trace = points;
    draft.history = course;
    return draft.ending(status, message, end());
  }

  /** Returns this row with other figures for its end. */
  public RunRecord with(Snapshot otherEnd) {
    return draft().ending(status, message, otherEnd);
  }

  /** Returns this row with its origin. */
  public RunRecord with(Origin origin) {
    Draft draft = draft();
    draft.madeBy = origin;
    return draft.ending(status, message, end());
  }

  /** Returns this row with the files that it used. */
  public RunRecord with(Opened files) {
    Draft draft = draft();
    draft.opened = files;
    return draft.ending(status, message, end());
  }

  /** Returns this row under other names. */
  public RunRecord with(Key names) {
    Draft draft = draft();
    draft.key = names;
    return draft.ending(status, message, end());
  }

  /** Returns this row with another verdict. */
  public RunRecord with(Verdict given) {
    return draft().with(given).ending(status, message, end());
  }

  /** Returns this row as if it had ended otherwise, with its trace up to there and no verdict. */
  public RunRecord cutAt(Status otherStatus, String reason, Snapshot otherEnd) {
    Draft draft = draft();
    draft.verdict = "";
    draft.history = History.NONE;
    if (otherEnd.iterations() != iterations && !trace.isEmpty()) {
      draft.trace =
          Stream.concat(
                  trace.stream().filter(point -> point.iteration() < otherEnd.iterations()),
                  Stream.of(
                      new Trace.Point(
                          otherEnd.iterations(), otherEnd.f(), otherEnd.gradientNorm())))
              .toList();
    }
    return draft.ending(otherStatus, reason, otherEnd);
  }
}

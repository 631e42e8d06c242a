package io.catopt.experiments.internal.select;

import static java.util.stream.Collectors.toMap;

import io.catopt.api.InputException;
import io.catopt.api.Status;
import io.catopt.api.Verdict;
import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.row.Milestone;
import io.catopt.experiments.internal.row.Origin;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.store.Freshness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges rows again: at a looser tolerance, or by Moré and Wild's test on f. */
public final class Success {
  private Success() {}

  /** Returns the tolerance of a report's rows, and refuses folders that differ in it. */
  public static Tolerance tolerance(Rows rows, Question question) {
    List<Tolerance> all =
        rows.manifests().stream()
            .map(manifest -> manifest.limits().tolerance())
            .distinct()
            .toList();
    if (all.size() > 1 && question.tolerance().isEmpty() && question.valueTolerance().isEmpty()) {
      throw new InputException(
          "the folders were run to the tolerances "
              + all
              + "; compare them at the loosest or above with --tol, or with --f-tol");
    }
    return question.tolerance().map(Tolerance::of).orElse(all.get(0));
  }

  /**
   * Returns the least f that any run found on each problem, whichever solvers are then selected.
   */
  public static Map<String, Double> leastValues(Rows rows) {
    return rows.runs.values().stream()
        .filter(run -> Double.isFinite(run.f()))
        .collect(toMap(RunRecord::problem, RunRecord::f, Math::min));
  }

  /** Replaces each row by what a run at this tolerance would have given. */
  public static void atTolerance(Rows rows, double tolerance) {
    int power =
        tolerance > 0 && Double.isFinite(tolerance)
            ? (int) Math.round(Math.log10(tolerance))
            : Integer.MAX_VALUE;
    List<RunRecord> inexact = new ArrayList<>();
    for (RunRecord run : rows.all()) {
      Origin origin = run.madeBy();
      if (origin == null || origin.limits().tolerance().equals(Tolerance.of(tolerance))) {
        continue;
      }
      Tolerance own = origin.limits().tolerance();
      if (own.isAuto()
          || tolerance < own.bound()
          || power > Milestone.LOOSEST
          || Milestone.tolerance(power) != tolerance) {
        throw new InputException(
            "--tol must be a power of ten up to 1000, and looser than the numeric tolerance of the"
                + " runs, which is "
                + own
                + " for "
                + run.solver()
                + " on "
                + run.problem());
      }
      if (!Freshness.hasHistory(run)) {
        throw new InputException(
            "--tol needs the course of each run, which an earlier catopt did not keep for "
                + run.solver()
                + " on "
                + run.problem()
                + "; repeat its bench with --redo stale");
      }
      Optional<Milestone> milestone = run.history().at(power);
      if (milestone.map(found -> !found.exact()).orElse(run.status() == Status.CRASHED)) {
        inexact.add(run);
      }
      rows.runs.put(
          run.key(),
          milestone
              .map(
                  found ->
                      run.cutAt(
                              found.status(),
                              "at the tolerance "
                                  + Parameter.format(tolerance)
                                  + (found.exact() ? "" : ", estimated"),
                              found.end())
                          .with(Verdict.of(found.status())))
              .orElseGet(
                  () ->
                      run.cutAt(run.status(), run.message(), run.end())
                          .with(Verdict.of(run.status()))));
    }
    Freshness.describe(inexact, run -> "slow or crashed, and not repeated at this tolerance")
        .forEach(
            line ->
                rows.remarks.add(
                    "Estimated from the tighter run: "
                        + line
                        + ". A bench with a higher --rerun-limit makes slow ones exact."));
    if (!rows.outside.isEmpty()) {
      rows.remarks.add("The costs of outside results are those at their own tolerance.");
    }
  }

  /**
   * Ends each run at its first recorded iterate with f ≤ least + τ (f(x0) − least), and fails it if
   * it has none.
   *
   * @param alsoConverged whether it must have passed the gradient test too
   */
  public static void byValue(
      Rows rows, double tau, Map<String, Double> leastValues, boolean alsoConverged) {
    if (!(tau > 0 && tau < 1)) {
      throw new InputException("--f-tol must be between 0 and 1, but is " + Parameter.format(tau));
    }
    List<RunRecord> unjudged = new ArrayList<>();
    for (String problem : rows.problems) {
      List<RunRecord> runs = rows.on(problem);
      double start =
          runs.stream()
              .mapToDouble(RunRecord::firstValue)
              .filter(Double::isFinite)
              .findFirst()
              .orElse(Double.NaN);
      double least = leastValues.getOrDefault(problem, Double.NaN);
      for (RunRecord run : runs) {
        if (run.converged() && Double.isNaN(start + run.f())) {
          unjudged.add(run);
          rows.runs.remove(run.key());
        } else if (run.converged() || !alsoConverged) {
          RunRecord judged = judged(run, least + tau * Math.max(0, start - least), tau);
          rows.runs.put(run.key(), judged);
          if (run.converged() && !judged.converged()) {
            rows.atWorseMinima.add(run.key());
          }
        }
      }
    }
    Freshness.describe(unjudged, run -> "f or f(x0) is not recorded")
        .forEach(line -> rows.remarks.add("Left out of the test on f: " + line + "."));
  }

  private static RunRecord judged(RunRecord run, double goal, double tau) {
    String test = "the test on f with tau = " + Parameter.format(tau);
    return Stream.concat(run.history().descent().stream(), Stream.of(run.end()))
        .filter(point -> point.f() <= goal)
        .findFirst()
        .map(point -> run.cutAt(Status.CONVERGED, "passed " + test, point))
        .orElseGet(
            () ->
                run.converged()
                    ? run.cutAt(
                        Status.STALLED,
                        "it converged above the least f found: it failed " + test,
                        run.end())
                    : run);
  }
}

package io.catopt.experiments.internal.run;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.Verdict;
import io.catopt.api.run.Run;
import io.catopt.dense.internal.OpenBlas;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Snapshot;
import java.util.stream.Stream;

/** Times one run, and checks the solver's word against the objective. */
public final class Runner {
  private Runner() {}

  /** A run's record, and the solver's own result. */
  public record Outcome(RunRecord record, Result result) {}

  /** Runs a solver from the given start. */
  public static Outcome run(
      Named<Problem> problem, double[] given, Named<Solver> solver, Options options) {
    Objective objective = problem.value().objective();
    Bounds bounds = objective.bounds();
    double[] start = bounds.project(given);
    Options resolved =
        options.resolvedFor(objective).toBuilder()
            .variableNames(problem.value().variables())
            .build();
    double tolerance = resolved.tolerance();
    if (start.length >= OpenBlas.NATIVE_FROM) {
      // Loading a library belongs with starting the JVM, not with the solve.
      OpenBlas.available();
    }
    long began = System.nanoTime();
    Result result = Run.confirmed(solver.value(), objective, start, resolved);
    double seconds = (double) (System.nanoTime() - began) / 1e9;

    Status status = result.status();
    String message = result.message();
    double value = result.value();
    double gradientNorm = result.gradientNorm();
    double startValue = Double.NaN;
    if (status != Status.EVALUATION_ERROR) {
      startValue = startValue(objective, start);
      double[] gradient = new double[start.length];
      value =
          bounds.contains(result.point())
              ? bounds.applyTo(objective).valueAndGradient(result.point(), gradient)
              : Double.NaN;
      gradientNorm =
          Double.isFinite(value) ? bounds.stationarity(result.point(), gradient) : Double.NaN;
    }
    if (status == Status.CONVERGED && !bounds.contains(result.point())) {
      status = Status.STALLED;
      message = "the solver claimed convergence, but its point is outside the bounds";
    } else if (status == Status.CONVERGED
        && !resolved.hasAutoTolerance()
        && !(gradientNorm <= tolerance)) {
      status = Status.STALLED;
      message =
          "the solver claimed convergence, but the gradient norm at its point is " + gradientNorm;
    }
    RunRecord.Key key = new RunRecord.Key(problem.spec().toString(), solver.spec().toString());
    return new Outcome(
        new RunRecord.Draft(key, start.length, note(problem.value(), bounds, given), startValue)
            .with(status == result.status() ? result.verdict() : Verdict.of(status))
            .ending(status, message, Snapshot.of(value, gradientNorm, result.counts(), seconds)),
        result);
  }

  /**
   * A start on a bound where f is not finite has been moved inside, and has no value to compare.
   */
  private static double startValue(Objective objective, double[] start) {
    double value = objective.value(start.clone());
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static String note(Problem problem, Bounds bounds, double[] start) {
    return Stream.of(
            problem.note(),
            bounds.isNone() ? "" : "bounds on " + Words.count(bounds.count(), "variable"),
            bounds.contains(start) ? "" : "start moved into the bounds")
        .filter(part -> !part.isEmpty())
        .collect(joining("; "));
  }
}

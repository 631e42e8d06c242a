package io.catopt.api.run;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Tally;

/** Holds a solver that knows only numeric tolerances to the tolerance {@code auto}. */
final class Confirmation {
  /** The solver is sent on until the gradient has shrunk by this factor. */
  private static final double FINER = 1e-8;

  private final Solver solver;
  private final Objective objective;

  Confirmation(Solver solver, Objective objective) {
    this.solver = solver;
    this.objective = objective;
  }

  Result minimize(double[] start, Options options) {
    if (!solver.supportsBounds()) {
      Admission.refuseBounds(objective);
    }
    long began = System.nanoTime();
    Result result = solver.minimize(objective, start, options);
    if (!options.hasAutoTolerance()
        || !result.converged()
        || (result instanceof RunResult own && own.isMinimiserOf(objective))) {
      return result;
    }
    Run run = new Run(objective, result.point(), options, began);
    run.tally.add(result.counts());
    result.certificate().ifPresent(run.certifier::add);
    return run.execute(
        objective,
        this::sendOn,
        new History(
            objective.bounds().project(start), objective.value(objective.bounds().project(start))));
  }

  private void sendOn(Run run) {
    if (!run.continues()) {
      return;
    }
    Tally tally = run.tally;
    Options options = run.options();
    Options.Builder finer =
        options.toBuilder()
            .tolerance(FINER * run.gradientNorm())
            .maxIterations(options.maxIterations() - tally.iterations);
    options
        .timeLimit()
        .map(limit -> limit.minus(tally.elapsed()))
        .filter(left -> left.toNanos() > 0)
        .ifPresent(finer::timeLimit);
    Result further =
        tally.uncounted(() -> solver.minimize(objective, run.point().clone(), finer.build()));
    tally.add(further.counts());
    if (further.status() == Status.CANCELLED) {
      run.end(new Ending(Status.CANCELLED, further.message(), null));
    } else if (further.value() < run.value()) {
      double[] step = further.point();
      Vectors.addScaled(step, -1, run.point());
      run.move(step);
    }
  }
}

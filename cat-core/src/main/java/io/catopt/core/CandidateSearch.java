package io.catopt.core;

import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import org.jspecify.annotations.Nullable;

/** Obtains a step that satisfies (6), or one that leaves a saddle, and evaluates f at its end. */
final class CandidateSearch {
  /** After this many guesses the subproblem is solved to rounding level, which always suffices. */
  private static final int GUESSES = 4;

  private static final double CAUTION = 0.5;

  private final Run run;
  private final Region region;
  private final SubproblemSolver.Session session;
  private final double gamma1;
  private final Accuracy accuracy;
  private final @Nullable SaddleEscape escape;

  /** The factor by which the last step reduced the gradient norm, if it did. */
  private double contraction = 1;

  CandidateSearch(Run run, Region region, SubproblemSolver solver, Tuning tuning, double gamma1) {
    this.run = run;
    this.region = region;
    this.session = run.open(solver);
    this.gamma1 = gamma1;
    this.accuracy = tuning.accuracy();
    double curvatureTolerance = tuning.number(CatParameters.CURVATURE_TOLERANCE);
    this.escape =
        Double.isFinite(curvatureTolerance)
            ? new SaddleEscape(run, region, session, curvatureTolerance)
            : null;
    if (escape != null) {
      run.convergeOnlyIf(escape::isSecondOrderPoint);
    }
  }

  /** Returns whether the run ends at this trial point, even if f is higher there. */
  boolean endsRun(Trial trial) {
    return escape == null && run.isStationary(trial.gradientNorm());
  }

  /** Solves with γ1 times a known gradient norm on the right of (6a), and evaluates only f. */
  Candidate against(double gradientNorm, double radius) {
    if (escape != null && run.isStationary(run.gradientNorm())) {
      return escape.within(radius);
    }
    Subproblem subproblem = subproblem(radius, gamma1 * gradientNorm);
    Step step = session.solve(subproblem);
    run.certify(subproblem, step);
    double[] direction = region.rescaled(step.direction());
    return new Candidate(step, direction, subproblem.radius(), run.evaluate(direction));
  }

  /**
   * Solves with γ1‖∇f(x + d)‖ there, which is known only after the step. So it solves against a
   * guess of that norm, and again more tightly if the guess proves too large. Those evaluations
   * count, and a small gradient among them ends the run.
   */
  Candidate againstTrialGradient(double radius) {
    if (escape != null && run.isStationary(run.gradientNorm())) {
      return escape.within(radius);
    }
    double residual = CAUTION * gamma1 * contraction * region.gradientNorm();
    for (int guess = 1; ; guess++) {
      Subproblem subproblem = subproblem(radius, residual);
      Step step = session.solve(subproblem);
      double[] direction = region.rescaled(step.direction());
      Trial trial = run.evaluateWithGradient(direction);
      // Outside f's domain (6a) has no meaning, and at a stationary point no further use.
      boolean binding = trial.hasFiniteGradient() && !run.isStationary(trial.gradientNorm());
      double allowed = binding ? gamma1 * region.gradientNorm(trial) : residual;
      if (residual <= allowed || subproblem.residual(step) <= allowed) {
        contraction = binding ? Math.min(1, region.gradientNorm(trial) / region.gradientNorm()) : 1;
        run.certify(subproblem.withAccuracy(accuracy.withResidual(allowed)), step);
        return new Candidate(step, direction, subproblem.radius(), trial);
      }
      residual = guess < GUESSES ? CAUTION * CAUTION * allowed : 0;
    }
  }

  private Subproblem subproblem(double radius, double residual) {
    return region.subproblem(radius, accuracy.withResidual(residual));
  }
}

package io.catopt.core;

import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;

/**
 * Obtains a step that satisfies (6), the first line of Algorithm 1's loop.
 *
 * <p>(6a) bounds the residual by γ1‖∇f(x + d)‖, which is known only after the step. So the
 * subproblem is solved against a guess of that norm, and again more tightly if the guess proves too
 * large. Those evaluations count, and a small gradient among them ends the run.
 */
final class CandidateSearch {
  /** After this many guesses the subproblem is solved to rounding level, which always suffices. */
  private static final int GUESSES = 4;

  private static final double CAUTION = 0.5;

  private final Run run;
  private final SubproblemSolver.Session session;
  private final double gamma1;
  private final Accuracy accuracy;

  /** The factor by which the last step reduced the gradient norm, if it did. */
  private double contraction = 1;

  CandidateSearch(Run run, SubproblemSolver.Session session, double gamma1, Accuracy accuracy) {
    this.run = run;
    this.session = session;
    this.gamma1 = gamma1;
    this.accuracy = accuracy;
  }

  Candidate within(double radius) {
    double residual = CAUTION * gamma1 * contraction * run.gradientNorm();
    for (int guess = 1; ; guess++) {
      Subproblem subproblem =
          new Subproblem(run.gradient(), run.hessian(), radius, accuracy.withResidual(residual));
      Step step = session.solve(subproblem);
      Trial trial = run.evaluateWithGradient(step.direction());
      // Outside f's domain (6a) has no meaning, and at a stationary point no further use.
      boolean binding = trial.hasFiniteGradient() && !run.isStationary(trial.gradientNorm());
      double allowed = binding ? gamma1 * trial.gradientNorm() : residual;
      if (residual <= allowed || subproblem.residual(step) <= allowed) {
        contraction = binding ? Math.min(1, trial.gradientNorm() / run.gradientNorm()) : 1;
        run.certify(subproblem.withAccuracy(accuracy.withResidual(allowed)), step);
        return new Candidate(step, trial);
      }
      residual = guess < GUESSES ? CAUTION * CAUTION * allowed : 0;
    }
  }
}

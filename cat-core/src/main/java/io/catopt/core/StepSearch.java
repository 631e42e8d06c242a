package io.catopt.core;

import io.catopt.api.internal.Sizes;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Obtains a step that satisfies (6), or one that leaves a saddle, and evaluates f at its end. */
final class StepSearch {
  /** After this many guesses the subproblem is solved to rounding level, which always suffices. */
  private static final int GUESSES = 4;

  private static final double CAUTION = 0.5;

  private final Run run;
  private final Region region;
  private final SaddleEscape saddles;
  private final @Nullable Damping damping;
  private final @Nullable Correction correction;
  private final double gamma1;
  private final Accuracy accuracy;
  private final DoubleFunction<Candidate> solve;
  private final Consumer<Candidate> measure;

  /** The damping, if the last step had it. */
  private @Nullable Damping damped;

  /** The factor by which the last step reduced the gradient norm, if it did. */
  private double contraction = 1;

  StepSearch(
      Run run,
      Region region,
      SaddleEscape saddles,
      Method method,
      @Nullable Damping damping,
      @Nullable Correction correction) {
    this.correction = correction;
    this.damping = damping;
    this.run = run;
    this.region = region;
    this.saddles = saddles;
    this.gamma1 = method.gamma1();
    this.accuracy = method.accuracy();
    Forcing forcing =
        new Forcing(run, gamma1, run.dimension() <= Sizes.SMALL ? gamma1 : method.loosest());
    this.solve =
        switch (method.residual()) {
          case CURRENT -> radius -> solveTo(forcing.share() * region.gradientNorm(), radius);
          case LEAST -> radius -> solveTo(gamma1 * region.leastGradientNorm(), radius);
          case TRIAL -> this::solveToShareOfTrialGradient;
        };
    this.measure = method.estimatesRounding() ? new RoundingEstimate(run)::apply : candidate -> {};
  }

  Candidate within(double radius) {
    Candidate candidate = saddles.isAtSaddle() ? saddles.within(radius) : solve.apply(radius);
    measure.accept(candidate);
    return candidate;
  }

  /** Solves with a known residual on the right of (6a), and evaluates only f. */
  private Candidate solveTo(double residual, double radius) {
    Accuracy asked = accuracy.withResidual(residual);
    if (run.options().hessian() instanceof DearHessians dear && dear.updates()) {
      // A loose step would waste a Hessian that took far longer than its factorization.
      asked = asked.preferringFactor();
    }
    damped = damping != null && region.isGaussNewton() ? damping : null;
    Subproblem subproblem =
        damped == null
            ? region.subproblem(radius, asked)
            : damped.subproblem(region, radius, asked);
    Step step = region.solve(subproblem);
    if (region.search.wasPlain()) {
      run.certify(subproblem, step);
    }
    Step taken = damped == null ? step : damped.undamped(step);
    Candidate candidate = new Candidate(run, region, taken, radius, false, !saddles.isWatching());
    return correction == null ? candidate : correction.apply(candidate, taken, asked);
  }

  /** Returns whether the last step was damped. */
  boolean isDamped() {
    return damped != null;
  }

  /** Sees what became of the last step. */
  void observe(Candidate candidate, boolean accepted) {
    if (damped != null) {
      damped.observe(candidate, accepted);
    } else if (damping != null) {
      damping.lapse();
    }
  }

  /**
   * Solves with γ1‖∇f(x + d)‖ there, which is known only after the step. So it solves against a
   * guess of that norm, and again more tightly if the guess proves too large. Those evaluations
   * count, and a small gradient among them ends the run.
   */
  private Candidate solveToShareOfTrialGradient(double radius) {
    double residual = CAUTION * gamma1 * contraction * region.gradientNorm();
    for (int guess = 1; ; guess++) {
      Subproblem subproblem = region.subproblem(radius, accuracy.withResidual(residual));
      Step step = region.solve(subproblem);
      Candidate candidate = new Candidate(run, region, step, radius, true, !saddles.isWatching());
      Trial trial = candidate.trial();
      double share = trial.hasFiniteGradient() ? gamma1 * candidate.trialGradientNorm() : residual;
      // Outside f's domain (6a) has no meaning, and at a stationary point no further use.
      boolean excused = residual > share && run.isStationary(trial.gradientNorm());
      if (excused
          || residual <= share
          || !region.search.wasPlain()
          || subproblem.residual(step) <= share) {
        double allowed = excused ? residual : share;
        contraction =
            trial.hasFiniteGradient()
                ? Math.min(1, candidate.trialGradientNorm() / region.gradientNorm())
                : 1;
        if (run.options().certify() && region.search.wasPlain()) {
          run.certify(subproblem.withAccuracy(accuracy.withResidual(allowed)), step);
        }
        return candidate;
      }
      residual = guess < GUESSES ? CAUTION * CAUTION * share : 0;
    }
  }
}

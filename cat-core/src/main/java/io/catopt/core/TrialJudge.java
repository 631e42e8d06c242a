package io.catopt.core;

import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;

/** How {@link Cat2} measures a trial point: its reduction of f, and the ratio ρ̂. */
final class TrialJudge {
  /** The slack, relative to |f| + 1, in the authors' test for evaluating the trial gradient. */
  private static final double RISE = 1e-8;

  /** Changes in f below this fraction of it may be rounding, since f is often a long sum. */
  private static final double NOISE = 1e-12;

  /** The reduction is NaN where the trial point is outside f's domain. */
  record Verdict(double reduction, double ratio, boolean hasGradient) {}

  private final Run run;
  private final Tuning tuning;
  private double leastGradientNorm;
  private double leastValue;

  TrialJudge(Run run, Tuning tuning) {
    this.run = run;
    this.tuning = tuning;
    this.leastGradientNorm = run.gradientNorm();
    this.leastValue = run.value();
  }

  /** Returns ε_k, the least gradient norm seen. */
  double leastGradientNorm() {
    return leastGradientNorm;
  }

  Verdict assess(Candidate candidate) {
    Trial trial = candidate.trial();
    double reduction = run.value() - trial.value();
    double rise =
        tuning.number(CatParameters.XI) * leastGradientNorm * trial.stepNorm()
            + RISE * (Math.abs(run.value()) + 1);
    boolean hasGradient = -reduction <= rise || !tuning.flag(CatParameters.LAZY_GRADIENT);
    if (hasGradient && !trial.hasFiniteGradient()) {
      return new Verdict(Double.NaN, Double.NEGATIVE_INFINITY, false);
    }
    double gradientNorm = run.gradientNorm();
    if (hasGradient) {
      gradientNorm =
          tuning.flag(CatParameters.MIN_RATIO)
              ? Math.min(gradientNorm, trial.gradientNorm())
              : trial.gradientNorm();
      leastGradientNorm = Math.min(leastGradientNorm, trial.gradientNorm());
      reduction = isRounding(candidate) ? estimatedReduction(candidate) : reduction;
    }
    return new Verdict(
        reduction,
        candidate.ratio(reduction, tuning.number(CatParameters.THETA), gradientNorm),
        hasGradient);
  }

  /**
   * The change is measured from the least f so far, so that f cannot creep up by rounding's name.
   */
  private boolean isRounding(Candidate candidate) {
    leastValue = Math.min(leastValue, run.value());
    double noise = NOISE * Math.abs(leastValue);
    return tuning.flag(CatParameters.ROUNDING_ESTIMATE)
        && Math.abs(candidate.trial().value() - leastValue) <= noise
        && -candidate.step().model() <= noise;
  }

  /** The trapezoid rule along the step, which is exact to third order. */
  private double estimatedReduction(Candidate candidate) {
    double[] direction = candidate.step().direction();
    return -(Vectors.dot(run.gradient(), direction)
            + Vectors.dot(candidate.trial().gradient(), direction))
        / 2;
  }
}

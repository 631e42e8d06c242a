package io.catopt.core;

import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;

/** How {@link Cat2} measures a trial point: its reduction of f, and the ratio ρ̂. */
final class TrialJudge {
  /** The slack, relative to |f| + 1, in the authors' test for evaluating the trial gradient. */
  private static final double RISE = 1e-8;

  /** A change in f below this fraction of |f| + 1 may be rounding, since f is often a long sum. */
  private static final double NOISE = 1e-10;

  /**
   * So may one below n more than this many units in the last place of f at the start, which hints
   * at the size of terms that cancel.
   */
  private static final double CANCELLATION_IN_ULPS = 64;

  /** The reduction is NaN where the trial point is outside f's domain. */
  record Verdict(double reduction, double ratio, boolean hasGradient) {}

  private final Run run;
  private final Tuning tuning;
  private final double cancellation;
  private double leastGradientNorm;
  private double leastValue;

  TrialJudge(Run run, Tuning tuning) {
    this.run = run;
    this.tuning = tuning;
    this.leastGradientNorm = run.gradientNorm();
    this.leastValue = run.value();
    this.cancellation = (CANCELLATION_IN_ULPS + run.dimension()) * Math.ulp(run.value());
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
    // Measured from the least f so far, so that f cannot creep up in rounding's name.
    leastValue = Math.min(leastValue, run.value());
    boolean tiny =
        tuning.flag(CatParameters.ROUNDING_ESTIMATE)
            && Math.abs(trial.value() - leastValue)
                <= NOISE * (Math.abs(leastValue) + 1) + cancellation;
    boolean hasGradient = -reduction <= rise || tiny || !tuning.flag(CatParameters.LAZY_GRADIENT);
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
      reduction = tiny ? withoutRounding(reduction, candidate) : reduction;
    }
    return new Verdict(
        reduction,
        candidate.ratio(reduction, tuning.number(CatParameters.THETA), gradientNorm),
        hasGradient);
  }

  /**
   * Replaces a tiny reduction by the trapezoid rule's, −(g + g⁺)·d/2, if that and the model agree
   * with each other and not with f.
   */
  private double withoutRounding(double reduction, Candidate candidate) {
    double[] direction = candidate.step().direction();
    double estimate =
        -(Vectors.dot(run.gradient(), direction)
                + Vectors.dot(candidate.trial().gradient(), direction))
            / 2;
    double predicted = -candidate.step().model();
    boolean credible = Math.abs(estimate - predicted) <= predicted / 2;
    return credible && Math.abs(reduction - estimate) > predicted / 2 ? estimate : reduction;
  }
}

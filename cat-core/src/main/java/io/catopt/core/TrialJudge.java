package io.catopt.core;

import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;

/** How {@link Cat2} measures a trial point: its reduction of f, and the ratio ρ̂. */
final class TrialJudge {
  /**
   * A change in f may be rounding if it is below this share of |f|, as in the authors' test for
   * evaluating the trial gradient. Whether it is rounding is then measured.
   */
  private static final double SUSPECT = 1e-8;

  /** So may one below this share of |f| at the start, which hints at terms that cancel. */
  private static final double CANCELLED = 1e-12;

  /** The reduction is NaN where the trial point is outside f's domain. */
  record Verdict(double reduction, double ratio) {}

  private final Run run;
  private final Region region;
  private final Tuning tuning;
  private final double cancellation;
  private double leastGradientNorm = Double.POSITIVE_INFINITY;
  private double leastValue;

  TrialJudge(Run run, Region region, Tuning tuning) {
    this.run = run;
    this.region = region;
    this.tuning = tuning;
    this.leastValue = run.value();
    this.cancellation = CANCELLED * Math.abs(run.value());
  }

  /** Returns ε_k, the least gradient norm seen. */
  double leastGradientNorm() {
    leastGradientNorm = Math.min(leastGradientNorm, region.gradientNorm());
    return leastGradientNorm;
  }

  Verdict assess(Candidate candidate) {
    Trial trial = candidate.trial();
    double reduction = run.value() - trial.value();
    double suspect = SUSPECT * Math.abs(run.value()) + cancellation;
    double rise = tuning.number(CatParameters.XI) * leastGradientNorm() * candidate.step().norm();
    leastValue = Math.min(leastValue, run.value());
    double gradientNorm = region.gradientNorm();
    if (-reduction <= rise + suspect || !tuning.flag(CatParameters.LAZY_GRADIENT)) {
      if (!trial.hasFiniteGradient()) {
        return new Verdict(Double.NaN, Double.NEGATIVE_INFINITY);
      }
      double trialNorm = region.gradientNorm(trial);
      gradientNorm =
          tuning.flag(CatParameters.MIN_RATIO) ? Math.min(gradientNorm, trialNorm) : trialNorm;
      leastGradientNorm = Math.min(leastGradientNorm, trialNorm);
      if (Math.abs(reduction) <= suspect && tuning.flag(CatParameters.ROUNDING_ESTIMATE)) {
        reduction = withoutRounding(reduction, candidate);
      }
    }
    return new Verdict(
        reduction, candidate.ratio(reduction, tuning.number(CatParameters.THETA), gradientNorm));
  }

  /**
   * Replaces a reduction by the trapezoid rule's, −(g + g⁺)·d/2, if that and the model agree with
   * each other, and f's rounding explains why f does not.
   */
  private double withoutRounding(double reduction, Candidate candidate) {
    double[] direction = candidate.direction();
    Trial trial = candidate.trial();
    double estimate =
        -(Vectors.dot(run.gradient(), direction) + Vectors.dot(trial.gradient(), direction)) / 2;
    double predicted = -candidate.step().model();
    boolean credible = Math.abs(estimate - predicted) <= predicted / 2;
    // Measured from the least f so far, so that f cannot creep up in rounding's name.
    double discrepancy = Math.max(Math.abs(reduction - estimate), trial.value() - leastValue);
    return credible
            && Math.abs(reduction - estimate) > predicted / 2
            && run.isRounding(discrepancy, direction)
        ? estimate
        : reduction;
  }
}

package io.catopt.core;

import io.catopt.api.run.Run;

/**
 * Replaces a reduction by the trapezoid rule's, −(g + g⁺)·d/2, where f's measured noise explains
 * why the two differ: if the rule agrees with the model, or if f fell by more than both can account
 * for. So a fall that is only noise never passes for progress. {@code rounding-estimate} turns it
 * off.
 */
final class RoundingEstimate {
  /** A change in f is worth a closer look if it is below this share of |f|. */
  static final double SUSPECT = 1e-8;

  /** So is one below this share of |f| at the start, which hints at terms that cancel. */
  private static final double CANCELLED = 1e-12;

  private final Run run;
  private final double cancellation;
  private double leastValue;

  RoundingEstimate(Run run) {
    this.run = run;
    this.leastValue = run.value();
    this.cancellation = CANCELLED * Math.abs(run.value());
  }

  void apply(Candidate candidate) {
    leastValue = Math.min(leastValue, run.value());
    if (candidate.reduction() > 0 && run.isFalseFall(candidate.trial())) {
      candidate.estimateReduction(-candidate.reduction());
      return;
    }
    double predicted = candidate.predictedReduction();
    double least =
        candidate.reduction() > 0
            ? Math.min(candidate.reduction(), predicted)
            : -candidate.reduction();
    if (!(least <= SUSPECT * Math.abs(run.value()) + cancellation)) {
      return;
    }
    double estimate = -(candidate.slope() + candidate.trialSlope()) / 2;
    double miss = Math.abs(candidate.reduction() - estimate);
    // Measured from the least f so far, so that f cannot creep up in rounding's name.
    double rise = candidate.trial().value() - leastValue;
    boolean contradicted = candidate.reduction() > 2 * Math.max(estimate, predicted);
    if ((contradicted || Math.abs(estimate - predicted) <= predicted / 2)
        && miss > predicted / 2
        && run.isRounding(Math.max(miss, rise), candidate.direction())) {
      candidate.estimateReduction(estimate);
    }
  }
}

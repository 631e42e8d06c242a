package io.catopt.baselines;

import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;

/** Compares the actual reduction of f with a model's. */
final class Ratios {
  private Ratios() {}

  /**
   * Returns ρ, or −∞ outside f's domain. The rounding error of f is added to both reductions, so
   * that a step whose effect f cannot show counts as a success and the gradient can go on falling
   * (Conn, Gould and Toint, Trust-Region Methods, section 17.4.2).
   */
  static double classical(Run run, Trial trial, double predictedReduction) {
    if (!Double.isFinite(trial.value()) || !(predictedReduction > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    double noise = run.rounding();
    return (run.value() - trial.value() + noise) / (predictedReduction + noise);
  }

  /**
   * Returns whether f falls by a required amount, to within rounding. Against a threshold of 1, the
   * allowance in {@link #classical} would cancel.
   */
  static boolean fallsBy(double required, Run run, Trial trial) {
    return Double.isFinite(trial.value())
        && run.value() - trial.value() + run.rounding() >= required;
  }
}

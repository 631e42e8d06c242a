package io.catopt.baselines;

import io.catopt.api.run.Trial;

/** Compares the actual reduction of f with a model's. */
final class Ratios {
  private static final double NOISE_IN_ULPS = 10;

  private Ratios() {}

  /**
   * Returns ρ, or −∞ outside f's domain. A few units of f's last place are added to both
   * reductions, so that a step whose effect f cannot show counts as a success and the gradient can
   * go on falling (Conn, Gould and Toint, Trust-Region Methods, section 17.4.2).
   */
  static double classical(double value, Trial trial, double predictedReduction) {
    if (!Double.isFinite(trial.value()) || !(predictedReduction > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    double noise = NOISE_IN_ULPS * Math.ulp(value);
    return (value - trial.value() + noise) / (predictedReduction + noise);
  }

  /**
   * Returns whether f falls by a required amount, to within rounding. Against a threshold of 1, the
   * allowance in {@link #classical} would cancel.
   */
  static boolean fallsBy(double required, double value, Trial trial) {
    return Double.isFinite(trial.value())
        && value - trial.value() + NOISE_IN_ULPS * Math.ulp(value) >= required;
  }
}

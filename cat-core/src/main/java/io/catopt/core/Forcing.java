package io.catopt.core;

import io.catopt.api.run.Run;

/**
 * The share of ‖g‖ that (6a) allows, by Eisenstat and Walker's second choice (1996). It is large
 * while the gradient falls slowly, when an accurate step would be wasted on a poor model, and
 * shrinks to γ1 as Newton's convergence sets in.
 */
final class Forcing {
  private static final double DAMPING = 0.9;

  /** The last step need reach only this share of the tolerance. */
  private static final double ENOUGH = 0.5;

  private final Run run;
  private final double tightest;
  private final double loosest;
  private double previousNorm = Double.NaN;
  private double share;

  Forcing(Run run, double tightest, double loosest) {
    this.run = run;
    this.tightest = tightest;
    this.loosest = loosest;
    this.share = loosest;
  }

  double share() {
    double norm = run.gradientNorm();
    if (norm != previousNorm && previousNorm > 0) {
      share = DAMPING * Math.pow(norm / previousNorm, 2);
    }
    previousNorm = norm;
    double allowed = Math.max(tightest, Math.min(share, loosest));
    return allowed < loosest && run.isStationary(allowed * norm / ENOUGH)
        ? Math.min(ENOUGH * run.dependOnTolerance() / norm, loosest)
        : allowed;
  }
}

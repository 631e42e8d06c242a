package io.catopt.core;

import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Step;

/**
 * A step, the radius within which it was sought, and what f is at its end.
 *
 * @param step in the variables of the {@link Region}
 * @param direction the same step in the problem's own
 */
record Candidate(Step step, double[] direction, double radius, Trial trial) {
  /** Returns ρ̂ of equation (8) with the given gradient norm; −∞ where anything is not finite. */
  double ratio(double reduction, double theta, double gradientNorm) {
    double predictedReduction = -step.model() + theta / 2 * gradientNorm * step.norm();
    return predictedReduction > 0 && Double.isFinite(predictedReduction) && !Double.isNaN(reduction)
        ? reduction / predictedReduction
        : Double.NEGATIVE_INFINITY;
  }
}

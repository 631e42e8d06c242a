package io.catopt.subproblem.internal.direct;

/** What a search over the shift δ wants of the step d(δ) = −(H + δI)⁻¹g. */
public interface StepTarget {
  /** Returns the length to aim for at this shift. */
  double aim(double shift);

  /** Returns the shift that would give the aim if H were 0. */
  double shiftForLinear(double gradientNorm);

  /**
   * Returns the shift at which the aim is met if ‖d‖ = weight / (δ − pole). This is Newton's step
   * on 1/‖d‖, for the pole and weight that match its value and slope.
   */
  double shiftFor(double pole, double weight);

  /** Returns the multiplier of a step of this length, given the one that fits its equation best. */
  double multiplier(double fitted, double length);

  /** Returns whether a step of this length may have this multiplier. */
  boolean fits(double multiplier, double length);

  /**
   * Returns the target for an exact solve in a basis where lengths are {@code scale} times ours.
   */
  StepTarget exactly(double scale);

  /** Returns the bound on ‖∇M(d) + δd‖. */
  double residual();

  /** Returns whether a step from a subspace is as welcome as the global minimiser. */
  default boolean allowsSubspace() {
    return false;
  }

  /** Returns whether one factorization is expected to find the step. */
  default boolean prefersFactor() {
    return false;
  }

  /** Returns γ3 of (6d). */
  double decreaseFraction();
}

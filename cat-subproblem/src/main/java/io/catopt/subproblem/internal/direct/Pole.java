package io.catopt.subproblem.internal.direct;

import io.catopt.subproblem.internal.linear.ShiftedCholesky;

/** What is known of −λmin(H), the shift at which H + δI is singular and ‖d(δ)‖ has its pole. */
final class Pole {
  private final ShiftedCholesky matrix;
  private double lower;
  private double upper;
  private double estimate;

  Pole(ShiftedCholesky matrix) {
    this.matrix = matrix;
  }

  /**
   * Starts on the matrix now loaded. The estimate stays, since the last matrix was much like it.
   */
  void reset() {
    lower = Double.NEGATIVE_INFINITY;
    for (double entry : matrix.diagonal()) {
      lower = Math.max(lower, -entry);
    }
    upper = Double.NaN;
  }

  /** Returns a shift up to which H + δI is not positive definite. */
  double lowerBound() {
    return lower;
  }

  void raiseLowerBound(double shift) {
    lower = Math.max(lower, shift);
  }

  /** Returns a shift above which it is. */
  double upperBound() {
    if (Double.isNaN(upper)) {
      upper = matrix.definiteShift();
    }
    return upper;
  }

  /** Returns the last estimate, or 0 if the matrix seemed definite. */
  double estimate() {
    return estimate;
  }

  void estimate(double shift) {
    estimate = Math.max(0, shift);
  }
}

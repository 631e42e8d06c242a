package io.catopt.subproblem.internal.direct;

import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import org.jspecify.annotations.Nullable;

/** One try of a shift, by its number in its search. The later it is, the less it insists on. */
record Pass(int number, StepTarget target, Bracket bracket) {
  /** The relative residual that is taken for zero. */
  private static final double ROUNDING = 1e-13;

  private static final double LOOSEST_ROUNDING = 0.2 * Margins.ALLOWANCE;

  /** Newton's method needs fewer passes than this, unless rounding is in its way. */
  private static final int PATIENCE = 12;

  /** A pass gives a step, or else the shift to try next. */
  record Result(@Nullable Step step, double nextShift) {}

  boolean isLate() {
    return number > PATIENCE;
  }

  double rounding() {
    return isLate()
        ? Math.min(Math.scalb(ROUNDING, number - PATIENCE), LOOSEST_ROUNDING)
        : ROUNDING;
  }
}

package io.catopt.api.run;

import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.Rounding;
import java.util.Optional;

/** Notices when floating point leaves a method nothing to do. */
final class StallDetector {
  /** Below this, the squares of a step's components underflow. */
  private static final double SHORTEST_STEP = 1e-150;

  /** How many trials that f cannot tell from the current point may pass without progress. */
  private static final int IDLE_LIMIT = 50;

  private static final double GRADIENT_PROGRESS = 0.99;
  static final String ADVICE =
      ". Either the tolerance is beyond the precision of f, or the derivatives are wrong: run the"
          + " derivative check (catopt check, or DerivativeCheck)";

  private double recordValue;
  private double recordGradientNorm;
  private int idle;

  StallDetector(Point start) {
    recordValue = start.value;
    recordGradientNorm = start.gradientNorm;
  }

  /** Returns the reason to stop, if this trial gives one. */
  Optional<String> observe(Point current, Trial trial, boolean accepted) {
    if (!trial.moved() || trial.stepNorm() < SHORTEST_STEP) {
      return Optional.of("the step is too short to change x in floating point" + ADVICE);
    }
    Point next = trial.point();
    double noise = Rounding.least(current.value);
    if (accepted
        && (next.value < recordValue - noise
            || next.gradientNorm < GRADIENT_PROGRESS * recordGradientNorm)) {
      recordValue = Math.min(recordValue, next.value);
      recordGradientNorm = Math.min(recordGradientNorm, next.gradientNorm);
      idle = 0;
    } else if (Math.abs(next.value - current.value) <= noise && ++idle >= IDLE_LIMIT) {
      return Optional.of(IDLE_LIMIT + " steps changed f by no more than rounding" + ADVICE);
    }
    return Optional.empty();
  }
}

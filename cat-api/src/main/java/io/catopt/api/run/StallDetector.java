package io.catopt.api.run;

import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import org.jspecify.annotations.Nullable;

/** Notices when one call of a method can go no further, and keeps the reason. */
final class StallDetector {
  /** Below this, the squares of a step's components underflow. */
  private static final double SHORTEST_STEP = 1e-150;

  /** How many trials that f cannot tell from the current point may pass without progress. */
  private static final int IDLE_LIMIT = 50;

  private static final double GRADIENT_PROGRESS = 0.99;
  private static final String ADVICE =
      ". Either the tolerance is beyond the precision of f, or the derivatives are wrong: run the"
          + " derivative check (catopt check, or DerivativeCheck)";

  static final Ending NO_STEP = Ending.stalled("the method found no further step");

  private double recordValue;
  private double recordGradientNorm;
  private int idle;
  private @Nullable Ending gaveUp;

  StallDetector(Point start) {
    recordValue = start.value;
    recordGradientNorm = start.gradientNorm;
  }

  /** Returns the first reason that was given, if any. */
  @Nullable Ending gaveUp() {
    return gaveUp;
  }

  void giveUp(Ending reason) {
    gaveUp = gaveUp == null ? reason : gaveUp;
  }

  void stall(String reason) {
    giveUp(Ending.stalled(reason + ADVICE));
  }

  void observe(Point current, Trial trial, boolean accepted) {
    if (!trial.moved() || trial.stepNorm() < SHORTEST_STEP) {
      stall("the step is too short to change x in floating point");
      return;
    }
    Point next = trial.point();
    double noise = Noise.least(current.value);
    if (accepted
        && (next.value < recordValue - noise
            || next.gradientNorm < GRADIENT_PROGRESS * recordGradientNorm)) {
      recordValue = Math.min(recordValue, next.value);
      recordGradientNorm = Math.min(recordGradientNorm, next.gradientNorm);
      idle = 0;
    } else if (Math.abs(next.value - current.value) <= noise && ++idle >= IDLE_LIMIT) {
      stall(IDLE_LIMIT + " steps changed f by no more than rounding");
    }
  }
}

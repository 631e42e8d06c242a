package io.catopt.api.run;

import static io.catopt.api.internal.optimality.Thresholds.MARGIN;

import io.catopt.api.Options;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.optimality.Ray;
import io.catopt.api.internal.optimality.Thresholds;
import org.jspecify.annotations.Nullable;

/** Tells whether the fall in f over one step is false, endless, or too small to go on for. */
record Falls(Neighbourhood around, Noise noise, Options options) {
  /** Below this multiple of max(1, |f(start)|), each step is followed to see if f has no end. */
  private static final double SUSPICIOUSLY_LOW = -1e30;

  /** See {@link Run#isFalseFall}. */
  boolean isFalse(Point next, History history) {
    Point current = around.centre();
    double fall = current.value - next.value;
    double[] step = stepTo(next);
    double slope = Vectors.dot(current.fullGradient, step);
    if (!(options.hasAutoTolerance() || fall > -2 * slope)) {
      return false;
    }
    double range = Math.abs(next.value) + history.startValue - next.value;
    double trapezoid = -(slope + Vectors.dot(next.fullGradient, step)) / 2;
    // The gradients vouch for a fall that they explain. A small one may agree roughly by chance.
    double agreement = fall > range / MARGIN / MARGIN ? Thresholds.STRIDE : MARGIN * MARGIN;
    boolean confirmed = Math.abs(fall - trapezoid) < fall / agreement;
    return !confirmed && noise.grows(current, next, Thresholds.RESOLUTION * range);
  }

  /** Returns how the run ends if f falls without end beyond a trial point. */
  @Nullable Ending endless(Point next, boolean moves, History history) {
    if (moves && next.value < SUSPICIOUSLY_LOW * Math.max(1, Math.abs(history.startValue))) {
      double[] travel = Drift.travel(around.centre().coordinates, next.coordinates, history.start);
      return Ray.unbounded(around, noise, travel);
    }
    return next.value == Double.NEGATIVE_INFINITY
        ? Ray.unbounded(around, noise, stepTo(next))
        : null;
  }

  /**
   * Returns how the run ends if an accepted step falls by less than {@link Options#leastDecrease}.
   */
  @Nullable Ending tooSmall(Point next) {
    double share = options.leastDecrease();
    if (share > 0 && Math.abs(around.centre().value - next.value) <= share * Math.abs(next.value)) {
      return Ending.stalled(
          "a step lowered f by less than "
              + share
              + " of it, which was to end the run. x has not been shown to be a minimiser");
    }
    return null;
  }

  private double[] stepTo(Point next) {
    return Neighbourhood.along(next.coordinates, -1, around.centre().coordinates);
  }
}

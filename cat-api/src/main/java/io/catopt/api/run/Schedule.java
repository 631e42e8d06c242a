package io.catopt.api.run;

import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.optimality.NewtonModel;

/**
 * Says when a point is worth the cost of a {@link NewtonModel}: after a step that was small, and
 * ever more rarely while that proves to be in vain. It decides only when, and never what is found.
 */
final class Schedule {
  /** Newton's method squares these shares, of x and of f, in its next step. */
  private static final double SMALL_STEP = 1e-4;

  private static final double SMALL_CHANGE = 1e-6;
  private static final double SMALL_GAIN = 1e-12;

  /** A gradient that falls by this factor is news, whatever else happened. */
  private static final double COLLAPSE = 1e-4;

  private static final int EXAMINATIONS_PER_PAUSE = 4;

  private static final int PATIENCE = 12;

  private final Point current;
  private final double startValue;
  private boolean promising = true;
  private boolean troubled;
  private int examinations;
  private int pause;
  private double examinedGradientNorm;

  Schedule(Point current, double startValue) {
    this.current = current;
    this.startValue = startValue;
  }

  void observe(Trial trial, boolean moves) {
    Point next = trial.point();
    double[] step = next.coordinates.clone();
    Vectors.addScaled(step, -1, current.coordinates);
    double change = Math.abs(Vectors.dot(current.gradient, step));
    troubled = !moves || next.value >= current.value;
    promising =
        NewtonModel.relative(step, current.coordinates) <= SMALL_STEP
            || change <= SMALL_CHANGE * Math.abs(current.value)
            || change <= (troubled ? SMALL_CHANGE : SMALL_GAIN) * (startValue - current.value)
            || (moves && next.gradientNorm <= COLLAPSE * COLLAPSE * current.gradientNorm);
    pause--;
  }

  /** Returns whether to examine the current point now. */
  boolean isDue() {
    return current.gradientNorm == 0
        || (promising && (pause <= 0 || current.gradientNorm <= COLLAPSE * examinedGradientNorm));
  }

  /** Returns whether the last step failed to lower f. */
  boolean isTroubled() {
    return troubled;
  }

  /** Returns whether the method has been near its end for longer than Newton's would be. */
  boolean isDragging() {
    return examinations > PATIENCE;
  }

  /** Notes an examination that did not end the run. */
  void postpone() {
    pause = 1 + examinations++ / EXAMINATIONS_PER_PAUSE;
    examinedGradientNorm = current.gradientNorm;
  }

  void restart() {
    promising = false;
    examinations = 0;
    pause = 0;
  }
}

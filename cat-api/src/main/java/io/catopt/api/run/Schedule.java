package io.catopt.api.run;

import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.optimality.NewtonModel;
import io.catopt.api.internal.optimality.Thresholds;

/**
 * Says when a point is worth the cost of a {@link NewtonModel}: after a step that was small, and
 * ever more rarely while that proves to be in vain. It decides only when, and never what is found.
 */
final class Schedule {
  /** Newton's method squares this share of x in its next step, to the resolution. */
  private static final double SMALL_STEP = Math.sqrt(Thresholds.RESOLUTION);

  /** It squares this share of f, to its noise or below. */
  private static final double SMALL_CHANGE = Thresholds.MARGIN * Thresholds.RESOLUTION;

  private static final int EXAMINATIONS_PER_PAUSE = 4;

  /** So examinations that are in vain take about a fifth of a run's factorizations at most. */
  private static final int STEPS_PER_FACTORIZATION = 4;

  private static final int PATIENCE = 12;

  private final Point current;
  private final double startValue;
  private boolean promising = true;
  private boolean failed;
  private int examinations;
  private int pause;
  private double examinedGradientNorm;
  private double likelyDecrease;

  Schedule(Point current, double startValue) {
    this.current = current;
    this.startValue = startValue;
  }

  void observe(Trial trial, boolean moves) {
    Point next = trial.point();
    double[] step = next.coordinates.clone();
    Vectors.addScaled(step, -1, current.coordinates);
    double slope = Vectors.dot(current.gradient, step);
    // The trapezoid rule gives the change in a smooth f over a short step.
    double expected = moves ? (slope + Vectors.dot(next.gradient, step)) / 2 : 0;
    failed = !moves || !(Math.abs(next.value - current.value - expected) < -expected / 2);
    likelyDecrease = moves ? -expected * Math.pow(next.gradientNorm / current.gradientNorm, 2) : 0;
    double gain = startValue - current.value;
    promising =
        NewtonModel.relative(step, current.coordinates) <= SMALL_STEP
            || Math.abs(slope) <= SMALL_CHANGE * Math.abs(current.value)
            || Math.abs(slope) <= SMALL_CHANGE * gain * (failed ? 1 : SMALL_STEP)
            || (moves && next.gradientNorm <= Thresholds.RESOLUTION * current.gradientNorm);
    pause--;
  }

  /** Returns whether to examine the current point now. */
  boolean isDue() {
    return current.gradientNorm == 0
        || (promising && (pause <= 0 || current.gradientNorm <= SMALL_STEP * examinedGradientNorm));
  }

  /** Returns what is left to gain, if that has shrunk as the gradient's square in the last step. */
  double likelyDecrease() {
    return likelyDecrease;
  }

  /** Returns whether the pause after the last examination is over. */
  boolean hasPaused() {
    return pause <= 0;
  }

  /** Returns whether the last step failed to lower f as its gradients said. */
  boolean lastStepFailed() {
    return failed;
  }

  /** Returns whether the method has been near its end for longer than Newton's would be. */
  boolean isSlow() {
    return examinations > PATIENCE;
  }

  /** Returns whether so many examinations have been in vain that the pauses have grown. */
  boolean hasPostponedOften() {
    return examinations > EXAMINATIONS_PER_PAUSE;
  }

  /** Notes an examination that did not end the run. */
  void postpone() {
    pause = 1 + examinations++ / EXAMINATIONS_PER_PAUSE;
    examinedGradientNorm = current.gradientNorm;
  }

  /** Lengthens the pause after an examination that took many factorizations. */
  void charge(long factorizations) {
    pause = (int) Math.max(pause, STEPS_PER_FACTORIZATION * (factorizations - 1));
  }

  void restart() {
    promising = false;
    likelyDecrease = 0;
    examinations = 0;
    pause = 0;
  }
}

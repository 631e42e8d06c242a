package io.catopt.api.run;

import io.catopt.api.Criterion;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.Verdict;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Point;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The numeric tolerance. A small gradient need not mean a minimiser, so the message warns of
 * whatever the last step shows without a further evaluation.
 */
final class GradientStopping implements Stopping {
  /** A step is not small if it moves a variable by this share of its size. */
  private static final double NOT_SMALL = 1e-3;

  private static final String ADVICE = " (the tolerance auto checks for a minimiser)";

  private final Run run;
  private final Point current;
  private final Point previous;
  private final double[] start;
  private boolean moved;
  private boolean justMoved;

  /** After a move, {@code previous} holds the coordinates and the gradient that were left. */
  GradientStopping(Run run, Point current, Point previous, double[] start) {
    this.run = run;
    this.current = current;
    this.previous = previous;
    this.start = start;
  }

  @Override
  public void observe(Trial trial, boolean moves) {
    moved |= moves;
    justMoved = moves;
  }

  @Override
  public boolean isReached() {
    return run.passesNumericTest();
  }

  @Override
  public Ending conclude(@Nullable Ending gaveUp) {
    if (!isReached()) {
      return gaveUp != null ? gaveUp : StallDetector.NO_STEP;
    }
    double tolerance = run.options().tolerance();
    String message =
        String.format(
            Locale.ROOT,
            "the %sgradient norm is within the tolerance: %.3g <= %.3g%s",
            run.bounds().isNone() ? "" : "projected ",
            current.stationarity,
            tolerance,
            warning());
    return new Ending(
        Status.CONVERGED,
        () -> message,
        null,
        Verdict.STATIONARY,
        Criterion.gradientNorm(current.stationarity, tolerance),
        List.of());
  }

  private String warning() {
    if (!moved) {
      return ". The run stopped at its start, which may be a saddle, a maximum or a plateau"
          + ADVICE;
    }
    if (!justMoved || current.isHeld() || previous.isHeld()) {
      return "";
    }
    double[] step = current.coordinates.clone();
    Vectors.addScaled(step, -1, previous.coordinates);
    double slope = Vectors.dot(current.gradient, step);
    double curvature = slope - Vectors.dot(previous.gradient, step);
    if (curvature < 0) {
      return ". The last step met negative curvature, so this may be no minimiser" + ADVICE;
    }
    double share = 0;
    for (int i = 0; i < step.length; i++) {
      double size =
          Math.max(
              Math.abs(current.coordinates[i]), Math.max(Math.abs(start[i]), Math.abs(step[i])));
      share =
          step[i] == 0 || slope == 0
              ? share
              : Math.max(share, Math.abs(slope / curvature * step[i]) / size);
    }
    return share < NOT_SMALL
        ? ""
        : String.format(
            Locale.ROOT,
            ". The Newton step is not small, about %.2g of x, so x is inaccurate or running away%s",
            share,
            ADVICE);
  }
}

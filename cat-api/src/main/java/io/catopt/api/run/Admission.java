package io.catopt.api.run;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.GuardedObjective;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.RunEnded;
import io.catopt.api.internal.optimality.NewtonModels;
import java.util.Arrays;
import java.util.function.Consumer;

/** What is settled about a problem and its start before the first iteration. */
final class Admission {
  /** A start leaves a singular bound by this share of max(1, |x|). */
  private static final double PUSH = 0.01;

  private Admission() {}

  /** Returns the options that hold for this objective, whose start must have its length. */
  static Options resolve(Options options, Objective objective, double[] start) {
    if (start.length != objective.dimension()) {
      throw new InputException(
          "the starting point has "
              + start.length
              + " components, but the objective has "
              + objective.dimension()
              + " variables");
    }
    Options resolved = options.resolvedFor(objective);
    return !resolved.hasAutoTolerance() || NewtonModels.canModel(start.length)
        ? resolved
        : resolved.toBuilder().tolerance(Options.USUAL_TOLERANCE).build();
  }

  /**
   * Evaluates the start, which is moved off the bounds if f or its gradient is not finite there.
   */
  static void evaluateStart(Neighbourhood around, Consumer<String> notes) {
    Point start = around.centre();
    GuardedObjective objective = around.objective();
    double[] x = start.coordinates;
    requireFinite(x, "the starting point", objective);
    objective.valueAndGradient(start);
    if (Double.isFinite(start.value + start.gradientNorm)) {
      return;
    }
    double[] inside = around.bounds().inside(x, i -> PUSH * Math.max(1, Math.abs(x[i])));
    Point moved = Arrays.equals(inside, x) ? start : around.pointAt(inside);
    if (Double.isFinite(moved.value + moved.gradientNorm)) {
      start.copy(moved);
      notes.accept(
          "The start was on a bound where f or its slope is not finite, and was moved inside");
    } else if (!Double.isFinite(start.value)) {
      throw new RunEnded(Status.EVALUATION_ERROR, "f is " + start.value + " at the starting point");
    }
    requireFinite(start.gradient, "the gradient at the starting point", objective);
  }

  private static void requireFinite(double[] vector, String what, GuardedObjective objective) {
    int i = Vectors.firstNonFinite(vector, 0, vector.length);
    if (i >= 0) {
      throw new RunEnded(
          Status.EVALUATION_ERROR, what + " is " + vector[i] + " in " + objective.name(i));
    }
  }

  static void refuseBounds(Objective objective) {
    if (!objective.bounds().isNone()) {
      throw new InputException(
          "the problem has bounds, and this solver does not take them; cat2 does");
    }
  }
}

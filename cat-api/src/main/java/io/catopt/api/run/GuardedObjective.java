package io.catopt.api.run;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import java.util.Arrays;

/**
 * Calls a user's objective on copies, counts the calls, and turns its exceptions into endings.
 * Checked ones are caught too, since Kotlin and Scala throw them undeclared.
 */
final class GuardedObjective {
  private final Objective objective;
  private final Tally tally;
  private final double[] argument;

  /** Apart from {@link #argument}, because a Hessian may keep its point. */
  private final double[] hessianArgument;

  GuardedObjective(Objective objective, Tally tally) {
    this.objective = objective;
    this.tally = tally;
    this.argument = new double[objective.dimension()];
    this.hessianArgument = new double[argument.length];
  }

  void value(Point point) {
    tally.values++;
    try {
      point.value = objective.value(copy(point.coordinates, argument));
    } catch (Exception e) {
      throw RunEnded.thrownBy("f", e);
    }
  }

  void gradient(Point point) {
    tally.gradients++;
    try {
      objective.gradient(copy(point.coordinates, argument), cleared(point.gradient));
    } catch (Exception e) {
      throw RunEnded.thrownBy("the gradient", e);
    }
    point.gradientNorm = Vectors.norm(point.gradient);
  }

  void valueAndGradient(Point point) {
    tally.values++;
    try {
      point.value =
          objective.valueAndGradient(copy(point.coordinates, argument), cleared(point.gradient));
    } catch (Exception e) {
      throw RunEnded.thrownBy("f and its gradient", e);
    }
    if (Double.isFinite(point.value)) {
      tally.gradients++;
      point.gradientNorm = Vectors.norm(point.gradient);
    }
  }

  GuardedHessian hessian(double[] coordinates) {
    tally.hessians++;
    Hessian hessian;
    try {
      hessian =
          requireNonNull(objective.hessian(copy(coordinates, hessianArgument)), "it returned null");
    } catch (Exception e) {
      throw RunEnded.thrownBy("the Hessian", e);
    }
    if (hessian.dimension() != coordinates.length) {
      throw new RunEnded(
          Status.EVALUATION_ERROR,
          "the Hessian has "
              + hessian.dimension()
              + " rows, but the objective has "
              + coordinates.length
              + " variables");
    }
    return new GuardedHessian(hessian, tally, argument, true);
  }

  /** Guards a matrix that is not the objective's, so that its products are none of its work. */
  GuardedHessian uncounted(Hessian matrix) {
    return new GuardedHessian(matrix, tally, new double[argument.length], false);
  }

  /** Returns the Hessian from differences of the gradient, each of which counts. */
  GuardedHessian differencedHessian(double[] coordinates) {
    Objective differenced =
        Objectives.of(
            coordinates.length,
            x -> {
              tally.values++;
              return objective.value(x);
            },
            x -> {
              tally.checkTime();
              tally.gradients++;
              double[] gradient = new double[x.length];
              objective.gradient(x, gradient);
              return gradient;
            });
    try {
      return new GuardedHessian(
          differenced.hessian(coordinates.clone()), tally, new double[coordinates.length], true);
    } catch (Exception e) {
      throw RunEnded.thrownBy("the gradient", e);
    }
  }

  /** Adds the objective's own account of a value that is not finite at this point. */
  Ending explain(Ending ending, double[] coordinates) {
    if (ending.status() != Status.EVALUATION_ERROR || ending.cause() != null) {
      return ending;
    }
    try {
      return objective.diagnose(coordinates.clone()).map(ending::adding).orElse(ending);
    } catch (RuntimeException e) {
      return ending.adding("The objective could not say why: " + e);
    }
  }

  Objective identity() {
    return objective;
  }

  private static double[] copy(double[] source, double[] target) {
    System.arraycopy(source, 0, target, 0, source.length);
    return target;
  }

  /** An objective that adds to its output, or skips its zeros, is an easy slip to forgive. */
  private static double[] cleared(double[] output) {
    Arrays.fill(output, 0);
    return output;
  }
}

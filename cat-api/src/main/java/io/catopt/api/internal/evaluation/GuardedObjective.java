package io.catopt.api.internal.evaluation;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Bounds;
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
public final class GuardedObjective {
  private static final double NUDGE = 1e-10;
  private static final double NUDGE_SHARE = 1e-6;

  public final Bounds bounds;
  private final Objective objective;
  private final Tally tally;
  private final double[] argument;

  /** Apart from {@link #argument}, because a Hessian may keep its point. */
  private final double[] hessianArgument;

  public GuardedObjective(Objective objective, Tally tally) {
    this.objective = objective;
    this.bounds = objective.bounds();
    this.tally = tally;
    this.argument = new double[objective.dimension()];
    this.hessianArgument = new double[argument.length];
  }

  public void value(Point point) {
    tally.values++;
    try {
      point.value = objective.value(copy(point.coordinates, argument));
    } catch (Exception e) {
      throw RunEnded.thrownBy("f", e);
    }
  }

  public void gradient(Point point) {
    tally.gradients++;
    try {
      objective.gradient(copy(point.coordinates, argument), cleared(point.fullGradient));
    } catch (Exception e) {
      throw RunEnded.thrownBy("the gradient", e);
    }
    point.measure(bounds);
  }

  public void valueAndGradient(Point point) {
    tally.values++;
    try {
      point.value =
          objective.valueAndGradient(
              copy(point.coordinates, argument), cleared(point.fullGradient));
    } catch (Exception e) {
      throw RunEnded.thrownBy("f and its gradient", e);
    }
    if (Double.isFinite(point.value)) {
      tally.gradients++;
      point.measure(bounds);
    }
  }

  /**
   * On a bound the Hessian may be infinite, as that of x^1.5 at 0. It is then taken just inside.
   */
  public GuardedHessian hessian(double[] coordinates) {
    Hessian hessian = hessianAt(coordinates);
    double[] inside = bounds.isNone() ? coordinates : justInside(coordinates);
    if (inside != coordinates && !isFinite(hessian)) {
      hessian = hessianAt(inside);
    }
    return new GuardedHessian(hessian, tally, argument, true);
  }

  /** Returns the point itself if it is on no bound. */
  private double[] justInside(double[] x) {
    double[] inside = x;
    for (int i = 0; i < x.length; i++) {
      if (x[i] == bounds.lower(i) || x[i] == bounds.upper(i)) {
        double nudge =
            Math.min(
                NUDGE * Math.max(1, Math.abs(x[i])),
                NUDGE_SHARE * (bounds.upper(i) - bounds.lower(i)));
        inside = inside == x ? x.clone() : inside;
        inside[i] += x[i] == bounds.lower(i) ? nudge : -nudge;
      }
    }
    return inside;
  }

  private boolean isFinite(Hessian hessian) {
    tally.products++;
    double[] image = new double[argument.length];
    Arrays.fill(argument, 1);
    try {
      hessian.multiply(argument, image);
    } catch (Exception e) {
      throw RunEnded.thrownBy("a product with the Hessian", e);
    }
    return Double.isFinite(Vectors.norm(image));
  }

  private Hessian hessianAt(double[] coordinates) {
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
    return hessian;
  }

  /** Guards a matrix that is not the objective's, so that its products are none of its work. */
  public GuardedHessian uncounted(Hessian matrix) {
    return new GuardedHessian(matrix, tally, new double[argument.length], false);
  }

  /** Returns the Hessian from differences of the gradient, each of which counts. */
  public GuardedHessian differencedHessian(double[] coordinates) {
    Objective differenced =
        bounds.applyTo(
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
                }));
    try {
      return new GuardedHessian(
          differenced.hessian(coordinates.clone()), tally, new double[coordinates.length], true);
    } catch (Exception e) {
      throw RunEnded.thrownBy("the gradient", e);
    }
  }

  /** Adds the objective's own account of a value that is not finite at this point. */
  public Ending explain(Ending ending, double[] coordinates) {
    if (ending.status() != Status.EVALUATION_ERROR || ending.cause() != null) {
      return ending;
    }
    try {
      return objective.diagnose(coordinates.clone()).map(ending::adding).orElse(ending);
    } catch (RuntimeException e) {
      return ending.adding("The objective could not say why: " + e);
    }
  }

  public Objective identity() {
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

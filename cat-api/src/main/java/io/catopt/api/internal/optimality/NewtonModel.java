package io.catopt.api.internal.optimality;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Point;
import java.util.Arrays;
import java.util.function.Function;

/** The quadratic model at one point, solved in variables that have no units. */
public final class NewtonModel {
  public static final double SMALL_STEP = 1e-8;

  /** Below this a curvature has lost digits to underflow. */
  private static final double LEAST_CURVATURE = 1e-290;

  public final Hessian hessian;

  /** |H_ii|, or an estimate. */
  public final double[] curvatures;

  /** The unit of each scaled variable. */
  public final double[] sizes;

  public final Curvature curvature;

  /** Newton's step d. */
  public final double[] step;

  /** −g·d/2. */
  public final double decrease;

  /** The largest |d_i|/|x_i|. */
  public final double relativeStep;

  public NewtonModel(Point point, Hessian hessian, Function<Hessian, Curvature> analysis) {
    double[] x = point.coordinates;
    this.hessian = hessian;
    this.curvatures = Hessians.curvatures(hessian);
    this.sizes = new double[x.length];
    double height = point.value == 0 ? 1 : Math.sqrt(Math.abs(point.value));
    Arrays.setAll(
        sizes,
        i ->
            curvatures[i] > LEAST_CURVATURE
                ? 1 / Math.sqrt(curvatures[i])
                : (x[i] == 0 ? 1 : Math.abs(x[i])) / height);
    this.curvature = analysis.apply(Hessians.scaled(hessian, sizes));
    this.step = rescaled(curvature.step(rescaled(point.gradient)));
    this.decrease = Math.abs(Vectors.dot(point.gradient, step)) / 2;
    this.relativeStep = relative(step, x);
  }

  /** Returns the largest |step_i|/|x_i|, in which 0/0 is 0. */
  public static double relative(double[] step, double[] x) {
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      largest = step[i] == 0 ? largest : Math.max(largest, Math.abs(step[i] / x[i]));
    }
    return largest;
  }

  /** Returns whether the curvature along the step has hardly a digit left. */
  public boolean isSingularAlongStep() {
    double length = Vectors.norm(unscaled(step));
    return 2 * decrease / length / length < Curvature.SINGULAR;
  }

  /**
   * Returns {@link #relative} with each x_i raised to the size of the terms that f adds it to. A
   * variable whose answer is 0 has no digits of its own, and can be known only against those, or at
   * worst against the last place of its start.
   */
  public double relativeToCoupled(double[] step, double[] x, double[] start) {
    if (curvature.isIndefinite()) {
      return relative(step, x);
    }
    double[] signed = Vectors.genericUnit(x.length);
    double[] terms = new double[x.length];
    Arrays.setAll(signed, i -> Math.copySign(x[i], signed[i]));
    hessian.multiply(signed, terms);
    Arrays.setAll(
        terms,
        i ->
            Math.max(
                Math.max(Math.abs(x[i]), Math.ulp(start[i])),
                curvatures[i] > LEAST_CURVATURE ? Math.abs(terms[i]) / curvatures[i] : 0));
    return relative(step, terms);
  }

  /** Takes a step into the scaled variables. */
  public double[] unscaled(double[] vector) {
    double[] result = new double[vector.length];
    Arrays.setAll(result, i -> vector[i] / sizes[i]);
    return result;
  }

  /** Returns {@link Curvature#firmStep} for a gradient, both in the problem's own units. */
  public double[] firmStep(double[] gradient) {
    return rescaled(curvature.firmStep(rescaled(gradient)));
  }

  /** Takes a gradient into the scaled variables, or a step out of them. */
  public double[] rescaled(double[] vector) {
    double[] result = new double[vector.length];
    Vectors.setProduct(result, sizes, vector);
    return result;
  }
}

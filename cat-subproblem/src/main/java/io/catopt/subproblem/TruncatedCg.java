package io.catopt.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Conjugate gradients, cut short at the boundary or at low curvature (Steihaug 1983). Methods
 * differ in when they stop it.
 */
public final class TruncatedCg {
  private static final double LEAST_RESIDUAL = 1e-12;

  private TruncatedCg() {}

  /** Stops at the residual asked, or half the gradient's norm if that is less. */
  static Step steihaug(Subproblem subproblem) {
    double norm = Vectors.norm(subproblem.gradient());
    double enough =
        Math.max(Math.min(subproblem.accuracy().residual(), 0.5 * norm), LEAST_RESIDUAL * norm);
    return solve(
        subproblem.gradient(), subproblem.hessian(), subproblem.radius(), 0, step -> enough);
  }

  /**
   * Returns the step. It has no multiplier, so δ is reported as 0.
   *
   * @param leastCurvature a direction that curves no more than this is followed to the boundary
   * @param enough gives the residual's norm at which a step is good enough
   */
  public static Step solve(
      double[] gradient,
      Hessian hessian,
      double radius,
      double leastCurvature,
      ToDoubleFunction<double[]> enough) {
    return solve(
        gradient,
        hessian,
        radius,
        leastCurvature,
        enough,
        10L * gradient.length + 20,
        step -> step);
  }

  /**
   * Does the same in at most {@code limit} iterations, and then returns what {@code atLimit} does.
   */
  public static Step solve(
      double[] gradient,
      Hessian hessian,
      double radius,
      double leastCurvature,
      ToDoubleFunction<double[]> enough,
      long limit,
      UnaryOperator<Step> atLimit) {
    int n = gradient.length;
    double[] step = new double[n];
    double[] residual = gradient.clone();
    double[] direction = new double[n];
    double[] product = new double[n];
    double norm = Vectors.norm(residual);
    // The direction is kept over the residual's norm, so that no square over- or underflows.
    double carried = 0;
    boolean inside = true;
    // In exact arithmetic n steps suffice.
    for (long k = 0; inside && norm > enough.applyAsDouble(step) && k < limit; k++) {
      Vectors.setScaled(direction, carried, direction);
      Vectors.addScaled(direction, -1 / norm, residual);
      hessian.multiply(direction, product);
      double curvature = Vectors.dot(direction, product);
      double reach = Vectors.distanceToSphere(step, direction, radius);
      inside =
          curvature * reach > norm
              && curvature > leastCurvature * Vectors.dot(direction, direction);
      double length = inside ? norm / curvature : reach;
      Vectors.addScaled(step, length, direction);
      Vectors.addScaled(residual, length, product);
      double previous = norm;
      norm = Vectors.norm(residual);
      carried = norm / previous;
    }
    Step last =
        new Step(step, 0, 0.5 * (Vectors.dot(step, residual) + Vectors.dot(step, gradient)));
    return inside && norm > enough.applyAsDouble(step) ? atLimit.apply(last) : last;
  }
}

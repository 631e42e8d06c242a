package io.catopt.subproblem.internal.krylov;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;

/** Conjugate gradients, cut short at the boundary or at negative curvature (Steihaug 1983). */
public final class Steihaug {
  private static final double LEAST_RESIDUAL = 1e-12;

  private Steihaug() {}

  /** Returns the step. It has no multiplier, so δ is reported as 0. */
  public static Step solve(Subproblem subproblem) {
    int n = subproblem.gradient().length;
    double[] step = new double[n];
    double[] residual = subproblem.gradient().clone();
    double[] direction = new double[n];
    double[] product = new double[n];
    double norm = Vectors.norm(residual);
    double enough =
        Math.max(Math.min(subproblem.accuracy().residual(), 0.5 * norm), LEAST_RESIDUAL * norm);
    // The direction is kept over the residual's norm, so that no square over- or underflows.
    double carried = 0;
    boolean inside = true;
    for (long k = 0; inside && norm > enough && k < 5L * n + 20; k++) {
      Vectors.setScaled(direction, carried, direction);
      Vectors.addScaled(direction, -1 / norm, residual);
      subproblem.hessian().multiply(direction, product);
      double curvature = Vectors.dot(direction, product);
      double reach = Vectors.distanceToSphere(step, direction, subproblem.radius());
      inside = curvature * reach > norm;
      double length = inside ? norm / curvature : reach;
      Vectors.addScaled(step, length, direction);
      Vectors.addScaled(residual, length, product);
      double previous = norm;
      norm = Vectors.norm(residual);
      carried = norm / previous;
    }
    return new Step(
        step, 0, 0.5 * (Vectors.dot(step, residual) + Vectors.dot(step, subproblem.gradient())));
  }
}

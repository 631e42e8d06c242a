package io.catopt.api.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Vectors;

/** Minimise M(d) = g·d + ½ dᵀHd subject to ‖d‖ ≤ r: equations (3) and (4) of the paper. */
public final class Subproblem {
  private final double[] gradient;
  private final Hessian hessian;
  private final double radius;
  private final Accuracy accuracy;

  /** Creates a subproblem that shares, and does not copy, the gradient. */
  public Subproblem(double[] gradient, Hessian hessian, double radius, Accuracy accuracy) {
    if (gradient.length != hessian.dimension()) {
      throw new InputException(
          "the gradient has "
              + gradient.length
              + " components, but the Hessian has "
              + hessian.dimension()
              + " rows");
    }
    if (!(radius > 0 && Double.isFinite(radius))) {
      throw new InputException("the radius must be positive and finite, but is " + radius);
    }
    this.gradient = gradient;
    this.hessian = hessian;
    this.radius = radius;
    this.accuracy = accuracy;
  }

  /** Returns g, which is only to be read. */
  public double[] gradient() {
    return gradient;
  }

  /** Returns H. */
  public Hessian hessian() {
    return hessian;
  }

  /** Returns r. */
  public double radius() {
    return radius;
  }

  /** Returns how well it must be solved. */
  public Accuracy accuracy() {
    return accuracy;
  }

  /** Returns this subproblem at another accuracy. */
  public Subproblem withAccuracy(Accuracy other) {
    return new Subproblem(gradient, hessian, radius, other);
  }

  /** Returns M(d), at the cost of one product. */
  public double model(double[] direction) {
    double[] product = new double[direction.length];
    hessian.multiply(direction, product);
    return Vectors.dot(gradient, direction) + 0.5 * Vectors.dot(product, direction);
  }

  /** Returns ‖∇M(d) + δd‖, the left side of (6a), at the cost of one product. */
  public double residual(Step step) {
    double[] residual = new double[gradient.length];
    hessian.multiply(step.direction(), residual);
    Vectors.addScaled(residual, 1, gradient);
    Vectors.addScaled(residual, step.multiplier(), step.direction());
    return Vectors.norm(residual);
  }
}

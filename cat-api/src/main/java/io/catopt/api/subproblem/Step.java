package io.catopt.api.subproblem;

import io.catopt.api.Vectors;

/** A subproblem solver's answer. */
public final class Step {
  private final double[] direction;
  private final double multiplier;
  private final double model;
  private final double norm;

  /**
   * Creates a step, which takes over the array.
   *
   * @param direction d
   * @param multiplier δ
   * @param model M(d); most solvers know it without a product, and the rest call {@link
   *     Subproblem#model}
   */
  public Step(double[] direction, double multiplier, double model) {
    this.direction = direction;
    this.multiplier = multiplier;
    this.model = model;
    this.norm = Vectors.norm(direction);
  }

  /** Returns d, which is only to be read. */
  public double[] direction() {
    return direction;
  }

  /** Returns δ. */
  public double multiplier() {
    return multiplier;
  }

  /** Returns M(d), the quadratic model's change. */
  public double model() {
    return model;
  }

  /** Returns ‖d‖. */
  public double norm() {
    return norm;
  }
}

package io.catopt.api.part;

import io.catopt.api.Hessian;
import io.catopt.api.Options;

/** A run's current point, as a part sees it. The arrays are only to be read, and not kept. */
public interface Site {
  /** Returns x. */
  double[] point();

  /** Returns f(x). */
  double value();

  /** Returns ∇f(x). */
  double[] gradient();

  /** Returns ‖∇f(x)‖. */
  double gradientNorm();

  /** Returns the model's Hessian, evaluating it if need be. */
  Hessian hessian();

  /** Returns whether that is the Gauss–Newton matrix of a sum of squares. */
  default boolean isGaussNewton() {
    return false;
  }

  /** Returns the run's options. */
  Options options();
}

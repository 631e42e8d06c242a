package io.catopt.api.internal.optimality;

import java.util.List;

/**
 * A Hessian whose diagonal has been scaled to ±1, so that nothing about it has units. Negative
 * curvature is treated as positive, and none as less than {@link #FLOOR}.
 */
public interface Curvature {
  /** Below this, curvature is rounding error. */
  double FLOOR = 4e-15;

  /** Below this, it has hardly a digit. */
  double SINGULAR = 1e-11;

  /** Beyond this it has the right sign, even in a Hessian from differences. */
  double CLEAR = 1e-7;

  /** Returns Newton's step for a gradient. */
  double[] step(double[] gradient);

  /** Returns that step without its part along directions of no curvature, where that is known. */
  default double[] firmStep(double[] gradient) {
    return step(gradient);
  }

  /** Returns whether any curvature is clearly negative. */
  boolean isIndefinite();

  /** Returns unit vectors along which f curves least, the most doubtful first. */
  List<double[]> weakDirections();
}

package io.catopt.api.internal.optimality;

import java.util.List;

/** A Hessian whose diagonal has been scaled to ±1, so that nothing about it has units. */
interface Curvature {
  /**
   * Returns Newton's step for a gradient. Negative curvature is treated as positive, and none as
   * less than {@code least}.
   */
  double[] step(double[] gradient, double least);

  /** Returns whether any curvature is clearly negative. */
  boolean isIndefinite();

  /** Returns unit vectors along which f curves least, the lowest first. */
  List<double[]> weakDirections();
}

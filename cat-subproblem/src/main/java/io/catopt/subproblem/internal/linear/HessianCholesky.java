package io.catopt.subproblem.internal.linear;

import io.catopt.api.Hessian;
import java.util.Optional;

/** A {@link ShiftedCholesky} that assembles one Hessian after another. */
public interface HessianCholesky extends ShiftedCholesky {
  /** Returns whether it can hold a Hessian of this structure. */
  default boolean suits(Hessian hessian) {
    return true;
  }

  /** Takes a new H, which it {@link #suits}. */
  void load(Hessian hessian);

  /** Returns H in the layout of {@link Hessian.DenseForm}, to be read only, if it is held so. */
  default Optional<double[]> denseMatrix() {
    return Optional.empty();
  }
}

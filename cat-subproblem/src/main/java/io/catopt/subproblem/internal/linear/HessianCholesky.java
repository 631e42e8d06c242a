package io.catopt.subproblem.internal.linear;

import io.catopt.api.Hessian;

/** A {@link ShiftedCholesky} that assembles one Hessian after another. */
public interface HessianCholesky extends ShiftedCholesky {
  /** Takes a new H. */
  void load(Hessian hessian);
}

package io.catopt.subproblem.internal.linear;

import io.catopt.api.Hessian;

/**
 * What a factorization would take. Work is in multiplications at the speed of a sparse loop, so it
 * compares with {@link Hessian#productWork}.
 */
public record FactorCost(double factorWork, double solveWork, double bytes) {
  /** Returns whether it fits in memory. */
  public boolean fits() {
    return Memory.fits(bytes);
  }

  /** Returns the work of a typical subproblem: two factorizations and their solves. */
  public double subproblemWork() {
    return 2 * factorWork + 5 * solveWork;
  }
}

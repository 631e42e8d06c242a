package io.catopt.subproblem.internal.auto;

import io.catopt.api.Hessian;
import io.catopt.subproblem.internal.linear.FactorCost;
import java.util.Optional;

/**
 * One subproblem as a {@link Policy} sees it: what each route would cost, and the means to try it.
 * Work is in multiplications, as in {@link Hessian#productWork}.
 */
public interface Routes {
  /** Returns the number of variables. */
  int dimension();

  /** Returns the work of a Lanczos iteration. */
  double iterationWork();

  /** Returns the work of assembling the Hessian. */
  double assemblyWork();

  /** Returns the work that it still takes to learn {@link #factorCost}: the sparse analysis. */
  double analysisWork();

  /** Returns what factoring takes, or nothing if the factor does not fit. It may analyse. */
  Optional<FactorCost> factorCost();

  /** Returns whether this very model has been factored, so that another step costs little. */
  boolean isFactored();

  /** Returns whether the method expects one factorization to find the step. */
  default boolean prefersFactor() {
    return false;
  }

  /** Returns whether there is a factor of an earlier model. */
  boolean hasStaleFactor();

  /** Returns the ratio of the largest to the least entry on the diagonal of H + δI. */
  double diagonalSpread();

  /**
   * Tries a route, and returns whether it found the step. An iterative one stops when its work
   * passes the budget, and goes on from there if it is tried again.
   */
  boolean attempt(Route route, double budget);

  /** Returns how many factorizations the last model took that had any. */
  default int lastFactorizations() {
    return 0;
  }

  /** Returns the work of the last iterative attempt. */
  double spent();

  /** Returns the work of a subproblem by the {@link Route#DIRECT} route. */
  default double directWork(FactorCost cost) {
    return assemblyWork() + cost.subproblemWork();
  }
}

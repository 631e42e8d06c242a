package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;

/**
 * Finds steps for any {@link StepTarget}, so that trust-region and cubic methods share the work.
 */
public interface StepSearch extends SubproblemSolver.Session {
  /** Returns a step that meets the target. The same Hessian instance means the same matrix. */
  Step solve(double[] gradient, Hessian hessian, StepTarget target);

  @Override
  default Step solve(Subproblem subproblem) {
    return solve(
        subproblem.gradient(),
        subproblem.hessian(),
        new TrustRegionTarget(subproblem.radius(), subproblem.accuracy()));
  }
}

package io.catopt.core;

import io.catopt.api.Solver;
import io.catopt.subproblem.SubproblemSolvers;
import io.catopt.testkit.SolverContract;

class CatBisectionTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Cat.builder().subproblemSolver(SubproblemSolvers.bisection()).build();
  }

  @Override
  protected Solver boldSolver() {
    return Cat.builder().initialRadius(100).subproblemSolver(SubproblemSolvers.bisection()).build();
  }
}

package org.example;

import io.catopt.api.provider.Catalog;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;

class SpectralTest extends SubproblemSolverContract {
  private static final SubproblemSolver SOLVER =
      Catalog.load().subproblemSolvers().create("spectral");

  @Override
  protected SubproblemSolver solver() {
    return SOLVER;
  }
}

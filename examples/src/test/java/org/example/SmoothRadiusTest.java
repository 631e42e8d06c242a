package org.example;

import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.SolverContract;

class SmoothRadiusTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Catalog.load().solvers().create("cat2:radius=smooth");
  }
}

package io.catopt.baselines;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.SeparableFunction;
import io.catopt.testkit.SolverContract;

/** The solver contract for a built-in method, and short ways to look at its first iterations. */
abstract class BaselineContract extends SolverContract {
  static final Objective SQUARE = new SeparableFunction(x -> new double[] {x * x, 2 * x, 2});

  private final String name;
  private final String bold;

  BaselineContract(String name, String bold) {
    this.name = name;
    this.bold = bold;
  }

  static Solver named(String spec) {
    return Catalog.load().solvers().create(spec);
  }

  static double[] after(int iterations, String spec, Objective objective, double... start) {
    return named(spec)
        .minimize(objective, start, Options.builder().maxIterations(iterations).build())
        .point();
  }

  @Override
  protected Solver solver() {
    return named(name);
  }

  @Override
  protected Solver boldSolver() {
    return named(bold);
  }
}

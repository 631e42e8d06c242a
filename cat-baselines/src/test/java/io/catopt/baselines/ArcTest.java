package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.SeparableFunction;
import io.catopt.testkit.SolverContract;
import org.junit.jupiter.api.Test;

class ArcTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Catalog.load().solvers().create("arc");
  }

  @Override
  protected Solver boldSolver() {
    return Catalog.load().solvers().create("arc:sigma0=1e-8");
  }

  @Test
  void firstStepMinimisesTheCubicModel() {
    // For x² at 4 with σ = 1, the step −t solves t² + 2t = 8.
    Result result =
        solver()
            .minimize(
                new SeparableFunction(x -> new double[] {x * x, 2 * x, 2}),
                new double[] {4},
                Options.builder().maxIterations(1).build());
    assertThat(result.point()[0]).isCloseTo(2, within(1e-3));
  }
}

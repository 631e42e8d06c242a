package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;
import org.junit.jupiter.api.Test;

class SteihaugTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.steihaug();
  }

  @Override
  protected boolean isGlobal() {
    return false;
  }

  @Test
  void findsNewtonsStepInsideAndFollowsNegativeCurvatureOut() {
    assertThat(
            solver()
                .solveOnce(
                    new Subproblem(
                        new double[] {1, 1},
                        Hessian.of(new double[][] {{2}, {1, 3}}),
                        9,
                        Accuracy.exact()))
                .direction())
        .containsExactly(new double[] {-0.4, -0.2}, within(1e-12));
    assertThat(
            solver()
                .solveOnce(
                    new Subproblem(
                        new double[] {3, 4},
                        Hessian.of(new double[][] {{1}, {0, -1}}),
                        10,
                        Accuracy.exact()))
                .direction())
        .containsExactly(new double[] {-6, -8}, within(1e-12));
  }
}

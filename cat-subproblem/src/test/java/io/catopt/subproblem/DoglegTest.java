package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;
import org.junit.jupiter.api.Test;

class DoglegTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.dogleg();
  }

  @Override
  protected boolean isGlobal() {
    return false;
  }

  @Test
  void stopsWhereTheSecondLegMeetsTheBoundary() {
    // The Cauchy point is (−0.4, −0.4) and Newton's step (−1, −0.25).
    Step step =
        solver()
            .solveOnce(
                new Subproblem(
                    new double[] {1, 1},
                    Hessian.of(new double[][] {{1}, {0, 4}}),
                    Math.hypot(0.7, 0.325),
                    Accuracy.exact()));
    assertThat(step.direction()).containsExactly(new double[] {-0.7, -0.325}, within(1e-12));
  }
}

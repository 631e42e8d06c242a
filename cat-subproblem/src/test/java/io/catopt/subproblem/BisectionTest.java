package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.testkit.SubproblemSolverContract;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BisectionTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.bisection();
  }

  @Test
  void followsThePublishedSequenceOfMultipliers() {
    // ‖d(δ)‖ = 13/δ, so radius r takes δ in [13/r, 16.25/r].
    Hessian zero = Hessian.of(new double[][] {{0}});
    try (SubproblemSolver.Session session = solver().open(1, WorkMeter.none())) {
      DoubleUnaryOperator multiplier =
          radius ->
              session
                  .solve(new Subproblem(new double[] {13}, zero, radius, Accuracy.of(0, 0.8, 1)))
                  .multiplier();
      assertThat(multiplier.applyAsDouble(1)).as("doubling from 1").isEqualTo(16);
      assertThat(multiplier.applyAsDouble(0.9)).as("the last δ again").isEqualTo(16);
      assertThat(multiplier.applyAsDouble(3))
          .as("halving to 4, then 10, 7, 5.5, 4.75")
          .isEqualTo(4.75);
    }
  }
}

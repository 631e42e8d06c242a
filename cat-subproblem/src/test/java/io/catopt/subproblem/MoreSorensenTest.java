package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MoreSorensenTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.moreSorensen();
  }

  @Test
  void needsNoSecondFactorizationForTheSameAnswer() {
    AtomicInteger factorizations = new AtomicInteger();
    Hessian hessian = Hessian.of(new double[][] {{2}, {1, 3}});
    try (SubproblemSolver.Session session = solver().open(2, factorizations::incrementAndGet)) {
      for (double radius : new double[] {100, 10}) {
        assertThat(
                session
                    .solve(new Subproblem(new double[] {1, 1}, hessian, radius, Accuracy.exact()))
                    .direction())
            .containsExactly(new double[] {-0.4, -0.2}, within(1e-15));
      }
    }
    assertThat(factorizations).hasValue(1);
  }
}

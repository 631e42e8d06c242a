package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtendedKrylovTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.extendedKrylov();
  }

  @Override
  protected boolean isGlobal() {
    return false;
  }

  @ParameterizedTest
  @CsvSource({"0.001, 1", "-0.05, 2"})
  void oneFactorServesEveryRadius(double offset, int factorizations) {
    Hessian hessian = Chains.laplacian(800, offset, 0);
    AtomicInteger counted = new AtomicInteger();
    try (SubproblemSolver.Session session = solver().open(800, counted::incrementAndGet)) {
      for (double radius : new double[] {1e3, 30, 1, 1e-3}) {
        Subproblem subproblem =
            new Subproblem(Vectors.genericUnit(800), hessian, radius, Accuracy.of(1e-7, 0.9, 1));
        assertThat(Margins.of(subproblem, session.solve(subproblem)).violated()).isEmpty();
      }
    }
    assertThat(counted).hasValue(factorizations);
  }
}

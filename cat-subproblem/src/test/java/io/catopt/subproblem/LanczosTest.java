package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.testkit.SubproblemSolverContract;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanczosTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.lanczos();
  }

  @Override
  protected boolean isGlobal() {
    return false;
  }

  /** A diagonal matrix of order 3000 with a few negative entries, seen only through products. */
  private static Subproblem large(AtomicInteger products, double radius, Accuracy accuracy) {
    double[] entries =
        IntStream.range(0, 3000).mapToDouble(i -> Math.pow(1.003, i) - 1.01).toArray();
    Hessian hessian =
        Hessian.ofProducts(
            3000,
            (v, product) -> {
              products.incrementAndGet();
              Arrays.setAll(product, i -> entries[i] * v[i]);
            });
    return new Subproblem(Vectors.genericUnit(3000), hessian, radius, accuracy);
  }

  @ParameterizedTest
  @CsvSource({"1e-2, 0.8", "1e-8, 0.9999", "0, 1"})
  void givesTheSameStepWithAnyMemoryAfterLosingOrthogonality(double residual, double gamma2) {
    Subproblem subproblem = large(new AtomicInteger(), 3, Accuracy.of(residual, gamma2, 1));
    Step step = solver().solveOnce(subproblem);
    assertThat(Margins.of(subproblem, step).violated()).isEmpty();
    assertThat(SubproblemSolvers.lanczos(0).solveOnce(subproblem).direction())
        .isEqualTo(step.direction());
    assertThat(SubproblemSolvers.lanczos(1).solveOnce(subproblem).direction())
        .isEqualTo(step.direction());
  }

  @Test
  void reusesItsSpaceAfterARejectedStep() {
    AtomicInteger products = new AtomicInteger();
    Subproblem first = large(products, 1, Accuracy.of(1e-4, 0.8, 1));
    try (SubproblemSolver.Session session = solver().open(3000, WorkMeter.none())) {
      session.solve(first);
      assertThat(products.getAndSet(0)).isGreaterThan(100);
      assertThat(
              session
                  .solve(new Subproblem(first.gradient(), first.hessian(), 0.1, first.accuracy()))
                  .norm())
          .isBetween(0.08, 0.1);
      assertThat(products).hasValue(0);
    }
  }
}

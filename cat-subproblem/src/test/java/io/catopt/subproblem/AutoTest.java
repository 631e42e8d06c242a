package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutoTest extends SubproblemSolverContract {
  private static final Accuracy LOOSE = Accuracy.of(1e-6, 0.8, 1);

  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.auto();
  }

  private static Subproblem diagonal(int n, double condition) {
    return new Subproblem(
        Vectors.genericUnit(n),
        Hessian.ofProducts(
            n,
            (v, product) ->
                Arrays.setAll(product, i -> (1 + condition * Math.pow((double) i / n, 4)) * v[i])),
        1e3,
        LOOSE);
  }

  @Test
  void switchesToAFactorizationAndBackAsTheConditioningChanges() {
    AtomicInteger factorizations = new AtomicInteger();
    List<Boolean> factored = new ArrayList<>();
    try (SubproblemSolver.Session session = solver().open(1200, factorizations::incrementAndGet)) {
      for (double condition : new double[] {3, 1e12, 3, 3}) {
        Subproblem plain = diagonal(1200, condition);
        double[][] rows = new double[1200][1200];
        IntStream.range(0, 1200).forEach(i -> rows[i][i] = 1 + condition * Math.pow(i / 1200.0, 4));
        Subproblem subproblem =
            new Subproblem(
                plain.gradient(), new CheapProducts(plain.hessian(), Hessian.of(rows)), 1e3, LOOSE);
        assertThat(Margins.of(subproblem, session.solve(subproblem)).violated()).isEmpty();
        factored.add(factorizations.getAndSet(0) > 0);
      }
    }
    assertThat(factored).containsExactly(false, true, true, false);
  }

  @Test
  void neverAssemblesWhatWouldNotFitWhileAnExplicitChoiceIsRefused() {
    Subproblem huge = diagonal(300_000, 3);
    assertThat(Margins.of(huge, solver().solveOnce(huge)).violated()).isEmpty();
    assertThatThrownBy(() -> SubproblemSolvers.moreSorensen().solveOnce(huge))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs 1440.0 GB");
  }

  private record CheapProducts(Hessian products, Hessian matrix) implements Hessian {
    @Override
    public int dimension() {
      return matrix.dimension();
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      products.multiply(vector, product);
    }

    @Override
    public double productWork() {
      return dimension();
    }

    @Override
    public Optional<DenseForm> dense() {
      return matrix.dense();
    }
  }
}

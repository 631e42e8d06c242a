package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Catalog;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.testkit.SubproblemSolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lanczos under each preconditioner meets (6a–d) in the region's own norm. */
class PreconditionedTest extends SubproblemSolverContract {
  private static final int ORDER = 1500;
  private static final List<String> KINDS = List.of("diagonal", "incomplete", "stale");

  private static SubproblemSolver with(String preconditioner) {
    return Catalog.load().subproblemSolvers().create("lanczos:preconditioner=" + preconditioner);
  }

  @Override
  protected SubproblemSolver solver() {
    return with("diagonal");
  }

  @Override
  protected boolean isGlobal() {
    return false;
  }

  /** Solves two neighbouring subproblems, and returns the products that the second took. */
  private static int products(
      SubproblemSolver solver, double offset, double radius, UnaryOperator<Hessian> dress) {
    long[] counts = new long[2];
    try (SubproblemSolver.Session session = solver.open(ORDER, WorkMeter.none())) {
      for (int k = 0; k < 2; k++) {
        Hessian plain = Chains.laplacian(ORDER, offset + 0.01 * k, 3);
        int which = k;
        Hessian counted = new Counted(plain, () -> counts[which]++);
        Accuracy accuracy = Accuracy.of(1e-6, 0.9, 1);
        double[] gradient = Vectors.genericUnit(ORDER);
        Step step = session.solve(new Subproblem(gradient, dress.apply(counted), radius, accuracy));
        Subproblem asked = new Subproblem(gradient, plain, radius, accuracy);
        assertThat(Margins.of(asked, step).violated()).isEmpty();
        assertThat(step.model()).isCloseTo(asked.model(step.direction()), withinPercentage(1e-6));
      }
    }
    return (int) counts[1];
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 0.02})
  void eachSavesMostProductsInsideTheRegionAndOnItsBoundary(double radius) {
    int plain = products(with("none"), 0.5, radius, hessian -> hessian);
    for (String kind : KINDS) {
      assertThat(products(with(kind), 0.5, radius, hessian -> hessian))
          .as(kind)
          .isBetween(1, plain / 10);
    }
  }

  @Test
  void eachCopesWithNegativeCurvature() {
    for (String kind : KINDS) {
      assertThat(products(with(kind), -0.02, 1e-4, hessian -> hessian))
          .as(kind)
          .isLessThan(4 * ORDER);
    }
  }

  @Test
  void aGivenOneIsUsedByLanczosAndAutoAndSurvivesScaling() {
    double[] diagonal = Hessians.curvatures(Chains.laplacian(ORDER, 0.5, 3));
    Hessian.Preconditioner jacobi = vector -> Arrays.setAll(vector, i -> vector[i] / diagonal[i]);
    for (SubproblemSolver solver : List.of(SubproblemSolvers.lanczos(), SubproblemSolvers.auto())) {
      assertThat(products(solver, 0.5, 1e3, hessian -> Hessians.preconditioned(hessian, jacobi)))
          .isBetween(1, 40);
    }
    double[] vector = {3, 5};
    Hessians.scaled(
            Hessians.preconditioned(
                Hessian.of(new double[][] {{4}, {0, 4}}), v -> Vectors.setScaled(v, 0.25, v)),
            new double[] {1, 0.5})
        .preconditioner()
        .orElseThrow()
        .solve(vector);
    assertThat(vector).containsExactly(0.75, 5);
  }

  @Test
  void oneThatIsNotDefiniteCostsOnlyProducts() {
    Hessian hessian =
        Hessians.preconditioned(Chains.laplacian(200, 0.1, 0), v -> Vectors.setScaled(v, -1, v));
    Subproblem subproblem =
        new Subproblem(Vectors.genericUnit(200), hessian, 1, Accuracy.of(1e-8, 0.9, 1));
    assertThat(Margins.of(subproblem, SubproblemSolvers.lanczos().solveOnce(subproblem)).violated())
        .isEmpty();
  }

  private record Counted(Hessian hessian, Runnable count) implements Hessian {
    @Override
    public int dimension() {
      return hessian.dimension();
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      count.run();
      hessian.multiply(vector, product);
    }

    @Override
    public Optional<SparseForm> sparse() {
      return hessian.sparse();
    }
  }
}

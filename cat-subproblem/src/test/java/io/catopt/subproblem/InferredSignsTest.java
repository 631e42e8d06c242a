package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Hessian;
import io.catopt.api.provider.Catalog;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InferredSignsTest {
  /** Beyond order 100 signs are inferred. An idle variable changes nothing else. */
  @Test
  void inferringChangesNeitherTheShiftsNorTheirCount() {
    assertThat(history(101)).isEqualTo(history(100)).hasSize(60);
  }

  private static List<String> history(int order) {
    Random random = new Random(7);
    int[] count = {0};
    List<String> history = new ArrayList<>();
    SubproblemSolver solver = Catalog.load().subproblemSolvers().create("bisection");
    try (SubproblemSolver.Session session = solver.open(order, () -> count[0]++)) {
      for (int matrix = 0; matrix < 20; matrix++) {
        double[][] rows = new double[order][order];
        double[] gradient = new double[order];
        rows[order - 1][order - 1] = 1e3;
        for (int i = 0; i < 100; i++) {
          gradient[i] = random.nextGaussian();
          rows[i][i] = random.nextGaussian() * 10 + 3 * matrix;
        }
        Hessian hessian = Hessian.of(rows);
        for (double radius : new double[] {30, 2, 0.01}) {
          Step step =
              session.solve(new Subproblem(gradient, hessian, radius, Accuracy.of(0, 0.8, 1)));
          history.add(step.multiplier() + " after " + count[0]);
        }
      }
    }
    return history;
  }
}

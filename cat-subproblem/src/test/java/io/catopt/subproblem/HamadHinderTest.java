package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.provider.Catalog;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;
import org.junit.jupiter.api.Test;

class HamadHinderTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return Catalog.load().subproblemSolvers().create("hamad-hinder");
  }

  @Test
  void bracketsBySquaredPowersOfTwoAndThenBisects() {
    // ‖d(δ)‖ = 300/δ. The shifts 0, 1, 2, 16 and 512 bracket [300, 375], and then come 264, 388 and
    // 326.
    int[] count = {0};
    try (SubproblemSolver.Session session = solver().open(1, () -> count[0]++)) {
      Step step =
          session.solve(
              new Subproblem(
                  new double[] {300},
                  Hessian.of(new double[][] {{0}}),
                  1,
                  Accuracy.of(3, 0.8, 0.5)));
      assertThat(step.multiplier()).isEqualTo(326);
      assertThat(count[0]).isEqualTo(8);
    }
  }

  @Test
  void solvesTheHardCaseWithoutFallingBack() {
    Hessian saddle = Hessian.of(new double[][] {{-2, 0}, {0, 1}});
    Objective quadratic = Objectives.of(2, x -> x[1], x -> new double[] {0, 1});
    Subproblem hard = new Subproblem(new double[] {0, 1}, saddle, 5, Accuracy.of(0.01, 0.8, 0.5));
    Result result =
        Run.execute(
            quadratic,
            new double[2],
            Options.builder().tolerance(0).build(),
            run ->
                assertThat(Margins.of(hard, run.open(solver()).solve(hard)).violated()).isEmpty());
    assertThat(result.counts().counters()).isEmpty();
    assertThat(result.counts().factorizations()).isPositive();
  }
}

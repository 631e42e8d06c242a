package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Hessian;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Provider;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Condition;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SampleSubproblem;
import io.catopt.testkit.SubproblemSolverContract;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ConditionsTest {
  private static final Catalog CATALOG = Catalog.load();

  @Provide
  Arbitrary<SampleSubproblem> samples() {
    return SampleSubproblem.arbitrary(12);
  }

  @Provide
  Arbitrary<SampleSubproblem> largeSamples() {
    return SampleSubproblem.arbitrary(260);
  }

  @Property(tries = 60, seed = "2")
  void everySolverFoundMeetsTheConditionsAtEverySize(
      @ForAll("largeSamples") SampleSubproblem sample, @ForAll boolean sparse) {
    assertThat(CATALOG.subproblemSolvers().providers())
        .extracting(Provider::name)
        .contains("auto", "bisection", "eigen", "more-sorensen");
    for (Provider<SubproblemSolver> provider : CATALOG.subproblemSolvers().providers()) {
      SubproblemSolver solver = CATALOG.subproblemSolvers().create(provider.name());
      Subproblem subproblem = sparse ? sample.sparseSubproblem() : sample.subproblem();
      SubproblemSolverContract.assertValid(
          solver, sample, subproblem, solver.solveOnce(subproblem));
    }
  }

  @Property(tries = 2000, seed = "2")
  void lemmaOneHoldsForConstructedSolutions(@ForAll("samples") SampleSubproblem sample) {
    assertThat(
            Margins.of(sample.subproblem().withAccuracy(Accuracy.exact()), sample.solution())
                .violated())
        .isEmpty();
  }

  /** With H = diag(1, −1) and g = (−3, 0), d(δ) = (3/(1 + δ), 0) solves (6a) for any δ. */
  @Property(tries = 300, seed = "2")
  void checkerRejectsAStepThatBreaksAnyOneCondition(
      @ForAll @DoubleRange(min = 0.05, max = 1) double gamma2,
      @ForAll @DoubleRange(min = 0.05, max = 1) double gamma3,
      @ForAll @DoubleRange(max = 0.5) double residual) {
    Accuracy accuracy = Accuracy.of(residual, gamma2, gamma3);
    assertThat(violated(accuracy, 1, 1, 0, 2)).isEmpty();
    assertThat(violated(accuracy, 1, 1, 0, 2.001 + residual)).containsExactly(Condition.RESIDUAL);
    assertThat(violated(accuracy, 1.001 / gamma2, 1, 0, 2))
        .containsExactly(Condition.COMPLEMENTARITY);
    assertThat(violated(accuracy, 0.999, 1, 0, 2)).containsExactly(Condition.FEASIBILITY);
    // A stationary point of the shifted model that is its maximum: H = −1, g = 0.9, δ = 0.1, d = 1.
    Subproblem concave =
        new Subproblem(new double[] {0.9}, Hessian.of(new double[][] {{-1}}), 1, accuracy);
    assertThat(Margins.of(concave, new Step(new double[] {1}, 0.1, -1)).violated())
        .containsExactly(Condition.DECREASE);
  }

  @Test
  void checkerRejectsANegativeMultiplierAndNaN() {
    assertThat(violated(Accuracy.exact(), 6, 6, 0, -0.5)).contains(Condition.COMPLEMENTARITY);
    assertThat(violated(Accuracy.exact(), 1, Double.NaN, 0, 2)).hasSize(4);
  }

  private static List<Condition> violated(
      Accuracy accuracy, double radius, double first, double second, double multiplier) {
    Subproblem subproblem =
        new Subproblem(
            new double[] {-3, 0}, Hessian.of(new double[][] {{1}, {0, -1}}), radius, accuracy);
    return Margins.of(subproblem, new Step(new double[] {first, second}, multiplier, 0)).violated();
  }
}

package io.catopt.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Condition;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What every subproblem solver must do. Extend it and name the solver. */
public abstract class SubproblemSolverContract {
  /** Returns the solver under test. */
  protected abstract SubproblemSolver solver();

  /**
   * Returns whether the solver finds the global minimiser when asked for exactness. One that works
   * in a Krylov space of g may miss the hard case's eigenvector, and says false.
   */
  protected boolean isGlobal() {
    return true;
  }

  /**
   * Asserts (6a–d) and a true model value. Of a solver that does not certify, it asserts only a
   * true model value that is not positive, within the region.
   */
  public static void assertValid(
      SubproblemSolver solver, SampleSubproblem sample, Subproblem subproblem, Step step) {
    Margins margins = Margins.of(subproblem, step);
    double noise = Margins.ALLOWANCE * sample.modelScale(step.norm());
    assertThat(margins.violated())
        .as("%s: %s", sample, margins)
        .noneMatch(c -> solver.certifies() || c == Condition.FEASIBILITY);
    assertThat(step.model())
        .as("the model value claimed for %s", sample)
        .isCloseTo(subproblem.model(step.direction()), within(noise))
        .isLessThanOrEqualTo(noise);
  }

  @Provide
  protected Arbitrary<SampleSubproblem> samples() {
    return SampleSubproblem.arbitrary(24);
  }

  @Property(tries = 1500, seed = "6")
  protected void meetsTheConditions(
      @ForAll("samples") SampleSubproblem sample, @ForAll boolean sparse) {
    Subproblem subproblem = sparse ? sample.sparseSubproblem() : sample.subproblem();
    double[] gradient = subproblem.gradient().clone();
    assertValid(solver(), sample, subproblem, solver().solveOnce(subproblem));
    assertThat(subproblem.gradient()).as("the gradient afterwards").isEqualTo(gradient);
  }

  @Property(tries = 300, seed = "6")
  protected void meetsThemThroughoutASession(@ForAll("samples") SampleSubproblem sample) {
    try (SubproblemSolver.Session session =
        solver().open(sample.subproblem().gradient().length, WorkMeter.none())) {
      for (double gradientFactor : new double[] {1, -1e-3, 50}) {
        Subproblem first = sample.sparseSubproblem();
        double[] gradient =
            DoubleStream.of(first.gradient()).map(g -> g * gradientFactor).toArray();
        for (double radiusFactor : new double[] {1, 0.125, 1e-4, 8}) {
          Subproblem next =
              new Subproblem(
                  gradient, first.hessian(), first.radius() * radiusFactor, first.accuracy());
          assertValid(solver(), sample, next, session.solve(next));
        }
      }
    }
  }

  @Property(tries = 500, seed = "6")
  protected void findsTheMinimumWhenAskedForExactness(@ForAll("samples") SampleSubproblem sample) {
    Subproblem subproblem = sample.subproblem().withAccuracy(Accuracy.exact());
    Step step = solver().solveOnce(subproblem);
    assertValid(solver(), sample, subproblem, step);
    if (isGlobal()) {
      assertThat(subproblem.model(step.direction()))
          .isCloseTo(
              sample.solution().model(), within(1e-10 * sample.modelScale(subproblem.radius())));
    }
  }

  @TestFactory
  protected Stream<DynamicTest> solvesTheHardCases() {
    return DynamicTest.stream(
        HardSubproblem.all().stream(),
        HardSubproblem::toString,
        hard -> {
          for (Accuracy accuracy : List.of(Accuracy.exact(), Accuracy.of(0, 0.8, 1))) {
            Subproblem subproblem = hard.subproblem().withAccuracy(accuracy);
            Step step = solver().solveOnce(subproblem);
            assertThat(Margins.of(subproblem, step).violated())
                .noneMatch(c -> solver().certifies() || c == Condition.FEASIBILITY);
            if (isGlobal() && accuracy.gamma2() == 1) {
              hard.assertExact(step);
            }
          }
        });
  }
}

package io.catopt.experiments.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A sample of the problems of {@code VerdictBenchmark}, which runs thousands. */
class GeneratedVerdictsTest {
  private int wrong;

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void constructedProblems(@ForAll long seed) {
    KnownProblem problem = new KnownProblem(seed);
    Assume.that(problem.isQuick());
    check(problem);
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void fitsAndCurvedValleys(@ForAll long seed) {
    check(new KnownFit(seed));
  }

  /** The saddle is of fourth order, and estimates of some other variables' curvatures are 0. */
  @Test
  void aDegenerateSaddleIsLeftAmongManyVariables() {
    Known problem = new KnownProblem(4_000_365);
    assertThat(problem.isRight(problem.solveBy(Solving.CAT2, Options.defaults()))).isTrue();
  }

  /** A long step lands where a Gaussian well has underflowed to 0. */
  @Test
  void aRunReturnsFromAPlateauToItsWell() {
    Known problem = new KnownProblem(7_001_213);
    assertThat(problem.isRight(problem.solveBy(Solving.CAT2, Options.defaults()))).isTrue();
  }

  /** Each run goes far out, to where f is flat, or is mostly rounding error. */
  @Test
  void noMethodConvergesFarDownAValley() {
    Map.of(
            new KnownProblem(2_001_907),
            "cat2",
            new KnownFit(3_000_176),
            "lbfgs",
            new KnownFit(3_000_428),
            "lbfgs",
            new KnownFit(3_000_241),
            "cat",
            new KnownFit(98),
            "cat2",
            new KnownFit(6_000_032),
            "cat2")
        .forEach(
            (problem, spec) -> {
              Result result = problem.solveBy(Solving.solver(spec), Options.defaults());
              assertThat(result.converged()).as("%s: %s", problem, result).isFalse();
            });
    Problem valley =
        TextFunction.parse("(x^2-y)^2+1/y").problem(new TreeMap<>(Map.of("x", 0.5, "y", 4.0)));
    Result result =
        Solving.solver("lbfgs").minimize(valley.objective(), valley.start(), Options.defaults());
    assertThat(result.converged()).as("%s", result).isFalse();
  }

  /** No convergence may be false, and one verdict of a property's sample may be wrong. */
  private void check(Known problem) {
    Result result = problem.solveBy(Solving.CAT2, Options.defaults());
    assertThat(problem.isFalselyConverged(result)).as("%s: %s", problem, result).isFalse();
    wrong += problem.isRight(result) ? 0 : 1;
    assertThat(wrong).as("%s: %s", problem, result).isLessThanOrEqualTo(1);
  }
}

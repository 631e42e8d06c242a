package io.catopt.experiments.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Options;
import io.catopt.api.Result;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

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

  /** No convergence may be false, and one verdict of a property's sample may be wrong. */
  private void check(Known problem) {
    Result result = problem.solveBy(Solving.CAT2, Options.defaults());
    assertThat(problem.isFalselyConverged(result)).as("%s: %s", problem, result).isFalse();
    wrong += problem.isRight(result) ? 0 : 1;
    assertThat(wrong).as("%s: %s", problem, result).isLessThanOrEqualTo(1);
  }
}

package io.catopt.experiments.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sample of the problems of {@code VerdictBenchmark}, which runs thousands. */
class GeneratedVerdictsTest {
  private int wrong;

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void constructedProblems(@ForAll long seed) {
    KnownProblem problem = new KnownProblem(seed);
    Assume.that(problem.isQuick());
    check(problem);
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void furtherConstructedProblems(@ForAll long seed) {
    KnownProblem problem = KnownProblem.further(seed);
    Assume.that(problem.isQuick());
    check(problem);
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void fitsAndCurvedValleys(@ForAll long seed) {
    check(new KnownFit(seed));
  }

  static Stream<Named<Known>> hardCases() {
    return Stream.of(
        Named.of("a Gaussian tail, first met from behind", KnownProblem.further(602_156)),
        Named.of("a well that only the way back finds", new KnownProblem(503_450)),
        Named.of("a saddle on an upper bound, from values", new KnownProblem(701_783)),
        Named.of("a saddle that x²y² hides from two corners", KnownProblem.further(2339)),
        Named.of("noise that is smooth by chance at the least step", KnownProblem.further(1304)),
        Named.of("noise that passes for a multiplier", KnownProblem.further(403_422)),
        Named.of("a cubic whose slope is below the noise", new KnownProblem(8_001_683)),
        Named.of("a product in a box, from values", KnownProblem.further(100_149)),
        Named.of("Powell's singular function, from its answer", KnownProblem.further(1797)),
        Named.of("a cosine whose first rise is one rounding", KnownProblem.further(401_536)),
        Named.of("a flat valley that ends at a bound", KnownProblem.further(140)),
        Named.of("a convex function whose ray a bound holds", KnownProblem.further(101_526)),
        Named.of("log-sum-exp, whose rounding grows along its valley", KnownProblem.further(768)),
        Named.of("a variable that f ignores", KnownProblem.further(2235)),
        Named.of("a tail that is coupled to a firm variable", KnownProblem.further(2955)),
        Named.of("a scale that collapses among other variables", KnownProblem.further(103_859)),
        Named.of("a cube that runs away along a valley", new KnownProblem(8_004_023)),
        Named.of("a hill between x and the start", KnownProblem.further(2_014_198)),
        Named.of("teeth of rounding along a tail", new KnownFit(800_270)),
        Named.of("a step of differences that a ray has learnt", new KnownFit(1_008_044)),
        Named.of("a correction that flies off", new KnownFit(3_014_648)),
        Named.of("one long step after many that failed", new KnownProblem(9_000_343)),
        Named.of("steps that end on a bound and must be extended", new KnownProblem(34_377)),
        Named.of("a root on a bound, from values", new KnownProblem(9_000_337)),
        Named.of("a tail in noise, among many variables", KnownProblem.further(10_001_170)),
        Named.of("a tail that noise makes look firm", KnownProblem.further(70_000_352)),
        Named.of("a return from a plateau far away", new KnownFit(400_304)));
  }

  @ParameterizedTest
  @MethodSource("hardCases")
  void getsTheKnownVerdict(Known problem) {
    Result result = problem.solveBy(Solving.CAT2, Options.defaults());
    assertThat(problem.isRight(result)).as("%s: %s", problem, result).isTrue();
  }

  /** Rounding leads x to 1e14, where f is −0.03 and a bound is near. The infimum is 0. */
  @Test
  void aLevelOfRoundingBeforeABoundIsNoMinimiser() {
    Result result = KnownProblem.further(30_000_445).solveBy(Solving.CAT2, Options.defaults());
    assertThat(result.converged()).as("%s", result).isFalse();
  }

  /**
   * All are asymptotes. The first two end at the bottom of a tooth of rounding, and the others far
   * along a valley that is too sharp for differences.
   */
  @ParameterizedTest
  @ValueSource(longs = {90_001_585, 91_006_393, 92_009_992, 92_027_752, 92_039_068})
  void aRiseThatCannotBeTrustedProvesNoMinimiser(long seed) {
    Result result = new KnownFit(seed).solveBy(Solving.CAT2, Options.defaults());
    assertThat(result.converged()).as("%s", result).isFalse();
  }

  /** Σ u⁴/4 − bu with u = Ax is strictly convex. At the start 0 it is 0, and has no noise. */
  @Test
  void floatsThatStartAtZeroHaveNotLostDigitsOnTheWay() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int n = 2 + random.nextInt(6);
      double[][] rows = new double[n + 2][];
      Arrays.setAll(rows, i -> DoubleStream.generate(random::nextGaussian).limit(n + 1).toArray());
      Objective f = Objectives.of(n, x -> quarticInFloats(rows, x));
      Result result = Solving.CAT2.minimize(f, new double[n]);
      assertThat(result.converged()).as("seed %d: %s", seed, result).isTrue();
    }
  }

  private static double quarticInFloats(double[][] rows, double[] x) {
    float sum = 0;
    for (double[] row : rows) {
      float u = 0;
      for (int j = 0; j < x.length; j++) {
        u += (float) row[j] * (float) x[j];
      }
      sum += u * u * u * u / 4 - 5 * (float) row[x.length] * u;
    }
    return sum;
  }

  /** Slopes that are only noise send y beyond 1e30, while the other variables lower f. */
  @Test
  void aVariableThatIsIgnoredDoesNotMakeAFunctionUnbounded() {
    Known problem = KnownProblem.further(503_954);
    Result result = problem.solveBy(Solving.CAT2, Options.defaults());
    assertThat(result.converged() && !problem.isFalselyConverged(result)).as("%s", result).isTrue();
  }

  /** The valley of xyz = 1 among 13 variables, from values alone. */
  @Test
  void aCurvedValleyIsFollowedWithoutNewHessians() {
    Known problem = new KnownProblem(8_000_881);
    Result result = problem.solveBy(Solving.CAT2, Options.defaults());
    assertThat(problem.isRight(result)).as("%s", result).isTrue();
    assertThat(result.counts().functionEvaluations()).isLessThan(100_000);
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
            new KnownProblem(8_000_987),
            "cat2",
            new KnownProblem(500_645),
            "cat2",
            new KnownFit(501_484),
            "cat2",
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

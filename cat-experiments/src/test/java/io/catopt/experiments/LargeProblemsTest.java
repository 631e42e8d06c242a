package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code cat2} pays for on large problems, and what it must not lose by that. */
class LargeProblemsTest {
  private static final Options USUAL = Options.builder().tolerance(1e-5).build();
  private static final Solver CAT2 = Catalog.load().solvers().create("cat2");

  private static double[] filled(int n, IntToDoubleFunction value) {
    return IntStream.range(0, n).mapToDouble(value).toArray();
  }

  @Test
  void anEasyProblemCostsAFewProductsAndNoFactorization() {
    int n = 2000;
    Objective arrow =
        Autodiff.objective(
            n,
            x ->
                Real.sum(
                    n - 1,
                    i ->
                        x[i].square()
                            .plus(x[n - 1].square())
                            .square()
                            .minus(x[i].times(4))
                            .plus(3)));
    Result result = CAT2.minimize(arrow, filled(n, i -> 1), USUAL);
    assertThat(result.point()).containsExactly(filled(n, i -> i < n - 1 ? 1 : 0), within(1e-5));
    assertThat(result.counts().factorizations()).isZero();
    assertThat(result.counts().hessianProducts()).isLessThan(20);
  }

  /** The gradient never has a part along the first variables, which start on a maximum. */
  @ParameterizedTest
  @CsvSource({
    "300, 1, 1, 0",
    "5000, 1, 1, 0",
    "5000, 100, 1, 0",
    "500, 1, 0.01, 4",
    "20000, 3, 1, 1"
  })
  void curvatureThatEveryKrylovSpaceMissesIsStillFound(
      int n, int hidden, double depth, double decades) {
    Objective wells =
        Autodiff.objective(
            n,
            x ->
                Real.sum(
                    n,
                    i ->
                        i < hidden
                            ? x[i].square().minus(1).square().times(depth)
                            : x[i].minus(1).cosh().minus(1).times(Math.pow(10, decades * i / n))));
    Result result = CAT2.minimize(wells, new double[n], USUAL);
    assertThat(result.converged()).isTrue();
    assertThat(result.value()).isCloseTo(0, within(1e-8));
  }

  @Test
  void autoLeavesASaddleThatOnlyDifferencesOfTheGradientCanSee() {
    int n = 1000;
    Objective exact =
        Autodiff.objective(
            n,
            x ->
                x[0].square()
                    .plus(x[1].square())
                    .minus(x[0].times(x[1]).times(3))
                    .plus(x[0].pow(4))
                    .plus(x[1].pow(4))
                    .plus(Real.sum(n - 2, i -> x[i + 2].minus(1).square().times(i + 2))));
    Objective differenced =
        Objectives.of(
            n,
            exact::value,
            x -> {
              double[] gradient = new double[n];
              exact.gradient(x, gradient);
              return gradient;
            });
    Result result = CAT2.minimize(differenced, new double[n]);
    assertThat(result.value()).isCloseTo(-0.125, within(1e-12));
    assertThat(result.message()).contains("local minimiser", "products are differences");
  }

  @Test
  void autoLeavesAFlatSaddleAmongManyVariables() {
    Objective product =
        Autodiff.objective(
            100,
            x ->
                Real.sum(96, i -> x[i].minus(1).square())
                    .plus(x[96].times(x[97]).times(x[98]).times(x[99]).minus(1).square()));
    assertThat(CAT2.minimize(product, new double[100]).value()).isCloseTo(0, within(1e-14));
  }

  @Test
  void aSymmetricStartDoesNotEndOnItsSaddle() {
    int n = 1000;
    Objective pairs =
        Autodiff.objective(
            n,
            x ->
                Real.sum(
                    n / 2,
                    i ->
                        x[2 * i]
                            .plus(x[2 * i + 1])
                            .minus(1)
                            .square()
                            .plus(x[2 * i].minus(x[2 * i + 1]).square().minus(1).square())));
    assertThat(CAT2.minimize(pairs, new double[n], USUAL).value()).isCloseTo(0, within(1e-8));
    assertThat(
            Catalog.load()
                .solvers()
                .create("cat2:subproblem=lanczos")
                .minimize(pairs, new double[n], USUAL)
                .value())
        .isCloseTo(n / 2.0, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slack=1", "krylov-first=false", "fit-radius=false", "first-radius=norm"})
  void eachRefinementCanBeTurnedOffAndMeetsTheConditions(String flag) {
    Problem chain = Catalog.load().problems().create("rosenbrock:n=150");
    Options certified = USUAL.toBuilder().certify(true).build();
    Result with = CAT2.minimize(chain, certified);
    Result without = Catalog.load().solvers().create("cat2:" + flag).minimize(chain, certified);
    assertThat(without.counts()).isNotEqualTo(with.counts());
    assertThat(List.of(with, without))
        .allSatisfy(
            result -> {
              assertThat(result.converged()).isTrue();
              assertThat(result.certificate().orElseThrow().violations()).isZero();
            });
  }

  @Test
  void extendingStepsSavesHessiansOnASingularMinimum() {
    Objective quartic = Autodiff.objective(3, x -> Real.sum(3, i -> x[i].minus(i + 1).pow(4)));
    Result plain =
        Catalog.load()
            .solvers()
            .create("cat2:improve=none,hessian=exact")
            .minimize(quartic, new double[3], USUAL);
    Result extended =
        Catalog.load()
            .solvers()
            .create("cat2:hessian=exact")
            .minimize(quartic, new double[3], USUAL);
    assertThat(extended.value()).isLessThanOrEqualTo(plain.value());
    assertThat(extended.counts().hessianEvaluations())
        .isLessThan(plain.counts().hessianEvaluations() / 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cat2", "cat2:subproblem=lanczos,slack=1", "cat2:subproblem=more-sorensen"})
  void noDigitDependsOnTheThreads(String spec) {
    int n = 6000;
    Objective mixed =
        Autodiff.objective(
            n,
            x ->
                Real.sum(
                        n - 1,
                        i ->
                            x[i].minus(x[i + 1].times(0.5))
                                .plus(x[n - 1].times(0.01))
                                .cosh()
                                .plus(x[i].sin()))
                    .plus(Real.sum(n - 14, i -> Real.sum(14, k -> x[i + k].tanh()).square())));
    List<Result> results =
        IntStream.of(1, 2, 3)
            .mapToObj(
                threads ->
                    Catalog.load()
                        .solvers()
                        .create(spec)
                        .minimize(
                            mixed,
                            filled(n, Math::sin),
                            USUAL.toBuilder().threads(threads).maxIterations(12).build()))
            .toList();
    assertThat(results.get(0).value()).isLessThan(mixed.value(filled(n, Math::sin)));
    assertThat(results)
        .allSatisfy(
            result -> {
              assertThat(result.point()).isEqualTo(results.get(0).point());
              assertThat(result.counts()).isEqualTo(results.get(0).counts());
            });
  }

  @Test
  void norDoesASumOverData() {
    double[] times = filled(100_000, i -> 2 + Math.sin(i));
    Problem mean =
        TextFunction.sumOverRows("log(m)+t/m", Map.of("t", times)).problem(new double[] {1});
    Result shared = CAT2.minimize(mean, Options.builder().threads(3).build());
    assertThat(shared.point()).isEqualTo(CAT2.minimize(mean, Options.defaults()).point());
    assertThat(shared.point()[0])
        .isCloseTo(Arrays.stream(times).average().orElseThrow(), within(1e-9));
  }
}

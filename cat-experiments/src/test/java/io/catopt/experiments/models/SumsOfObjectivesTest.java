package io.catopt.experiments.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Result;
import io.catopt.api.SumOfSquares;
import io.catopt.core.Cat2;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SumsOfObjectivesTest {
  private static final int N = 300;

  private static Real chain(Real[] x) {
    return Real.sum(N - 1, i -> x[i + 1].minus(x[i].sin()).minus(1).square());
  }

  private static Real penalty(Real[] x) {
    return Real.sum(N - 7, i -> x[i + 7].minus(x[i]).square());
  }

  private static double[] lower(Hessian hessian) {
    double[] matrix = new double[N * N];
    hessian.toDense(matrix);
    return IntStream.range(0, N * N)
        .filter(e -> e % N >= e / N)
        .mapToDouble(e -> matrix[e])
        .toArray();
  }

  private static void assertSameInEveryForm(Hessian found, Hessian expected) {
    Hessian.SparseForm form = found.sparse().orElseThrow();
    double[] values = new double[form.pattern().entries()];
    form.assemble(values);
    assertThat(form.pattern()).isEqualTo(expected.sparse().orElseThrow().pattern());
    for (Hessian view :
        List.of(
            found, Hessian.of(form.pattern(), values), Hessian.ofProducts(N, found::multiply))) {
      assertThat(lower(view)).containsExactly(lower(expected), within(1e-12));
    }
    assertThat(found.diagonal().orElseThrow())
        .containsExactly(expected.diagonal().orElseThrow(), within(1e-12));
  }

  @Test
  void aSumKeepsItsPatternAndItsSquares() {
    Objective sum =
        Objectives.sum(
            Autodiff.objective(N, SumsOfObjectivesTest::chain),
            Objectives.scaled(
                0.3,
                Autodiff.ofArrays(N, x -> x.slice(7, N).minus(x.slice(0, N - 7)).square().sum())));
    Objective whole = Autodiff.objective(N, x -> chain(x).plus(penalty(x).times(0.3)));
    double[] x = new Random(1).doubles(N).toArray();
    double[] gradient = new double[N];
    double[] expected = new double[N];
    assertThat(sum.valueAndGradient(x, gradient))
        .isEqualTo(sum.value(x))
        .isCloseTo(whole.valueAndGradient(x, expected), within(1e-10));
    assertThat(gradient).containsExactly(expected, within(1e-12));
    assertSameInEveryForm(sum.hessian(x), whole.hessian(x));
    SumOfSquares squares = sum.sumOfSquares().orElseThrow();
    assertSameInEveryForm(
        squares.gaussNewton(x), whole.sumOfSquares().orElseThrow().gaussNewton(x));
    assertThat(squares.residualCount()).hasValue(2L * N - 8);
    assertThat(Objectives.scaled(-1, sum).sumOfSquares()).isEmpty();
  }

  @Test
  void aSumHasTheBoundsOfAllItsTermsAndCountsTheirDifferences() {
    Objective first =
        Bounds.of(new double[] {2, -9}, new double[] {9, 9})
            .applyTo(Objectives.of(2, x -> x[0] < 2 ? Double.NaN : x[0] * x[0]));
    Objective second =
        Bounds.of(new double[] {-9, -9}, new double[] {9, 1})
            .applyTo(Autodiff.objective(2, x -> x[1].minus(5).square()));
    Result result =
        Cat2.builder()
            .build()
            .minimize(Objectives.sum(first, Objectives.scaled(2, second)), new double[] {5, 0});
    assertThat(result.converged()).isTrue();
    assertThat(result.point()).containsExactly(2, 1);
    assertThat(result.value()).isEqualTo(36);
    assertThat(result.counts().functionEvaluations()).isGreaterThan(first.extraValues());
    assertThat(first.extraValues()).isPositive();
  }

  @Test
  void whatCannotBeAddedIsRefused() {
    Objective one = Objectives.of(1, x -> x[0]);
    assertThatThrownBy(() -> Objectives.sum(one, Objectives.of(2, x -> 0)))
        .hasMessageContaining("of 1 and of 2 variables");
    assertThatThrownBy(() -> Objectives.scaled(Double.NaN, one))
        .hasMessageContaining("scaled by NaN");
    assertThatThrownBy(Objectives::sum).hasMessageContaining("at least one");
  }

  @Test
  void eachTermSaysHowItWasCompiled() {
    Objective recurrence =
        Autodiff.objective(
            N, x -> Stream.iterate(x[0], Real::sin).skip(3000).findFirst().orElseThrow());
    assertThat(
            Objectives.sum(
                    Autodiff.objective(N, SumsOfObjectivesTest::chain),
                    recurrence,
                    Autodiff.ofArrays(N, x -> x.square().sum()),
                    Objectives.of(N, x -> 0))
                .compilation()
                .orElseThrow())
        .containsSubsequence(
            "299 small terms", "recurrence", "arrays", "in blocks", "differences of f");
  }
}

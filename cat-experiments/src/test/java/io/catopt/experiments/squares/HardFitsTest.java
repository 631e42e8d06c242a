package io.catopt.experiments.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.provider.Catalog;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits in which the steps of {@code cat2} need more than the model and a radius. */
class HardFitsTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 5e6, 1.7e9, 1.7e12})
  void fitsAPeakWhoseCentreIsADate(double date) {
    double[] times = IntStream.range(0, 21).mapToDouble(i -> date + i).toArray();
    double[] heights =
        IntStream.range(0, 21)
            .mapToDouble(i -> 3 * Math.exp(-Math.pow((i - 10.25) / 2, 2)))
            .toArray();
    Objective peak =
        Autodiff.sumOverRows(
            3,
            new double[][] {times, heights},
            (p, row) ->
                row[0]
                    .minus(p[1])
                    .dividedBy(p[2])
                    .square()
                    .negate()
                    .exp()
                    .times(p[0])
                    .minus(row[1])
                    .square());
    for (String spec : List.of("cat2", "cat2:hessian=exact")) {
      Result fit =
          Catalog.load().solvers().create(spec).minimize(peak, new double[] {2, date + 10, 1.5});
      assertThat(fit.converged()).as(spec).isTrue();
      assertThat(fit.point()).containsExactly(new double[] {3, date + 10.25, 2}, within(1e-6));
    }
  }

  private static Result solveMany(String solver, BinaryOperator<Real> term) {
    Objective f = Autodiff.objective(200, x -> Real.sum(200, i -> term.apply(x[i], Real.of(i))));
    return Catalog.load()
        .solvers()
        .create(solver)
        .minimize(f, new double[200], Options.builder().tolerance(1e-9).build());
  }

  /** Each Gauss–Newton step alone would only halve the distance. */
  @Test
  void reachesALargeProblemsSingularMinimumAtOnce() {
    Result fit = solveMany("cat2", (x, i) -> x.minus(i).minus(1).square().square());
    assertThat(fit.point()[199]).isCloseTo(200, within(1e-3));
    assertThat(fit.counts().iterations()).isLessThan(4);
  }

  /** At the minimiser 1, the residuals' own curvature is 0.6 of B's, and Gauss–Newton is slow. */
  @Test
  void takesALargeProblemsHessianWhereItsResidualsStayLarge() {
    BinaryOperator<Real> term =
        (x, i) -> x.minus(1).square().plus(x.minus(1).square().times(0.3).minus(1).square());
    Result chosen = solveMany("cat2", term);
    Result plain = solveMany("cat2:hessian=gauss-newton,improve=none", term);
    assertThat(chosen.point()[0]).isCloseTo(1, within(1e-8));
    assertThat(chosen.counts().iterations()).isLessThan(10);
    assertThat(plain.counts().iterations()).isGreaterThan(30);
  }

  /** A narrow parabolic valley to (1, 1), and a third variable whose bound may hold it. */
  @ParameterizedTest
  @CsvSource({"1, 5, 2", "1e6, 5, 2", "1, 1, 1", "1e-6, 1, 1"})
  void followsACurvedValleyInFarFewerSteps(double unit, double upper, double third) {
    Objective valley =
        Autodiff.objective(
            3,
            x ->
                x[1].dividedBy(unit)
                    .minus(x[0].square())
                    .times(1000)
                    .square()
                    .plus(x[0].minus(1).square())
                    .plus(x[2].minus(x[0]).minus(1).times(0.01).square()));
    double none = Double.POSITIVE_INFINITY;
    Objective boxed =
        Bounds.of(new double[] {-none, -none, -none}, new double[] {none, none, upper})
            .applyTo(valley);
    double[] start = {-3, 9 * unit, 0};
    Result bent = Catalog.load().solvers().create("cat2").minimize(boxed, start);
    Result straight =
        Catalog.load().solvers().create("cat2:correction=false").minimize(boxed, start);
    double first = third == 2 ? 1 : 1 / 1.0001;
    assertThat(bent.converged()).isTrue();
    assertThat(bent.point()[0]).isCloseTo(first, within(1e-7));
    assertThat(bent.point()[2]).isCloseTo(third, within(1e-7));
    assertThat(bent.counts().gradientEvaluations())
        .isLessThan(straight.counts().gradientEvaluations() * 2 / 3);
  }
}

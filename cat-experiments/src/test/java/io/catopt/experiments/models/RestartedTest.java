package io.catopt.experiments.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Verdict;
import io.catopt.api.provider.Catalog;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.RealArray;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Secant updates between Hessians, by name and as the choice of cat2. */
class RestartedTest {
  private static final int ROWS = 4000;
  private static final int COLUMNS = 80;

  private static Result solve(String solver, Objective objective, double[] start) {
    return Catalog.load().solvers().create(solver).minimize(objective, start);
  }

  private static double[] truth() {
    return new Random(7).doubles(COLUMNS, -0.5, 0.5).toArray();
  }

  /** A Poisson regression whose counts are their own means, so that its minimiser is the truth. */
  private static Objective poisson(double[] units) {
    Random random = new Random(1);
    double[] truth = truth();
    double[][] data = new double[ROWS][COLUMNS];
    double[] counts = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double predictor = 0;
      for (int j = 0; j < COLUMNS; j++) {
        double feature = random.nextDouble(-1, 1);
        data[i][j] = feature / units[j];
        predictor += feature * truth[j];
      }
      counts[i] = Math.exp(predictor);
    }
    return Autodiff.ofArrays(
            new double[COLUMNS],
            x -> {
              RealArray predictors = RealArray.of(data).matmul(x);
              return predictors.map(Real::exp).minus(predictors.times(RealArray.of(counts))).sum();
            })
        .objective();
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "6, false", "6, true"})
  void aDearHessianIsEvaluatedLessOften(int decades, boolean bounded) {
    double[] units =
        new Random(3).doubles(COLUMNS, -1, 1).map(e -> Math.pow(10, decades * e)).toArray();
    double[] lower = new double[COLUMNS];
    double[] upper = new double[COLUMNS];
    Arrays.setAll(lower, j -> -0.4 * units[j]);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Bounds bounds = bounded ? Bounds.of(lower, upper) : Bounds.none();
    double[] start = new double[COLUMNS];
    Result chosen = solve("cat2", bounds.applyTo(poisson(units)), start);
    Result exact = solve("cat2:hessian=exact", bounds.applyTo(poisson(units)), start);

    assertThat(chosen.verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(chosen.counts().hessianEvaluations())
        .isLessThan(exact.counts().hessianEvaluations());
    for (int j = 0; j < COLUMNS; j++) {
      double expected = bounded ? exact.point()[j] / units[j] : truth()[j];
      assertThat(chosen.point()[j] / units[j]).isCloseTo(expected, within(1e-7));
    }
  }

  /** One Hessian starts the run, one ends its steps, and one gives the verdict. */
  @Test
  void manyVariablesGetTheFullUseOfEachHessian() {
    Problem problem = Catalog.load().problems().create("logistic:rows=8000,features=150");
    Result chosen = solve("cat2", problem.objective(), problem.start());
    Result exact = solve("cat2:hessian=exact", problem.objective(), problem.start());
    assertThat(chosen.counts().hessianEvaluations()).isEqualTo(3);
    assertThat(chosen.point()).containsExactly(exact.point(), within(1e-7));
  }

  @Test
  void aLongRecurrenceHasADearHessian() {
    Problem problem = Catalog.load().problems().create("garch");
    Result chosen = solve("cat2", problem.objective(), problem.start());
    Result exact = solve("cat2:hessian=exact", problem.objective(), problem.start());
    assertThat(chosen.counts().hessianEvaluations())
        .isLessThan(exact.counts().hessianEvaluations());
    assertThat(chosen.point()).containsExactly(exact.point(), within(1e-7));
  }

  /** Rays that also moved the determined variables took 600 to 1,100 values on these. */
  @ParameterizedTest
  @ValueSource(ints = {2, 7, 10, 11})
  void lengthScalesThatRunOffAreFollowedAlone(int seed) {
    Problem problem = Catalog.load().problems().create("gaussian-process:scales=8,seed=" + seed);
    Result result = solve("cat2", problem.objective(), problem.start());
    assertThat(result.verdict()).isEqualTo(Verdict.ASYMPTOTE);
    assertThat(result.counts().functionEvaluations()).isLessThan(550);
  }

  @Test
  void aCheapHessianIsEvaluatedAtEveryPoint() {
    Problem problem = Catalog.load().problems().create("logistic:rows=50");
    Result chosen = solve("cat2", problem.objective(), problem.start());
    Result exact = solve("cat2:hessian=exact", problem.objective(), problem.start());
    assertThat(chosen.point()).isEqualTo(exact.point());
    assertThat(chosen.counts()).isEqualTo(exact.counts());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cat2", "cat", "arc"})
  void itLeavesASaddleWithAnyMethod(String solver) {
    double[] start = {1, 0};
    Problem wells = Autodiff.problem(start, x -> x[0].cosh().plus(x[1].square().minus(1).square()));
    Result result = solve(solver + ":hessian=restarted", wells.objective(), start);
    assertThat(result.verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(Math.abs(result.point()[1])).isCloseTo(1, within(1e-7));
    assertThat(result.value()).isCloseTo(1, within(1e-14));
  }

  @Test
  void tooManyVariablesAreRefused() {
    Problem large = Autodiff.ofArrays(new double[100_000], x -> x.minus(1).map(Real::cosh).sum());
    assertThatThrownBy(() -> solve("cat2:hessian=restarted", large.objective(), large.start()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too large for the heap");
  }
}

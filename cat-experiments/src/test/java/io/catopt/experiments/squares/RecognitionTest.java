package io.catopt.experiments.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.SumOfSquares;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Catalog;
import io.catopt.api.squares.Loss;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.ResidualBlock;
import io.catopt.problems.autodiff.TextFunction;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecognitionTest {
  private static double[] dense(Hessian hessian) {
    double[] matrix = new double[hessian.dimension() * hessian.dimension()];
    hessian.toDense(matrix);
    return matrix;
  }

  private static List<Objective> aloneAndOverRows(String text) {
    return List.of(
        TextFunction.parse(text.replace("w", "(3)")).problem(new double[1]).objective(),
        TextFunction.sumOverRows(text, Map.of("w", new double[] {3}))
            .problem(new double[1])
            .objective());
  }

  /** At x = 2, the slope of r = x³ − 1 is 12, so 2 r′² is 288. */
  @ParameterizedTest
  @CsvSource({
    "w*(x^3-1)^2, 864, 1",
    "(x^3-1)^2/w, 96, 1",
    "(w*(x^3-1))^2, 2592, 1",
    "-w*-(x^3-1)^2, 864, 1",
    "(x^3-1)^2+w*x^2, 294, 2",
    "(x^3-1)^2+w, 288, -1"
  })
  void squaresAreFound(String text, double matrix, long count) {
    for (Objective objective : aloneAndOverRows(text)) {
      SumOfSquares squares = objective.sumOfSquares().orElseThrow();
      assertThat(dense(squares.gaussNewton(new double[] {2}))[0]).isCloseTo(matrix, within(1e-9));
      assertThat(squares.residualCount().orElse(-1)).isEqualTo(count);
    }
  }

  /** The first has a root's infinite slope at 0, and the second numbers too large for doubles. */
  @ParameterizedTest
  @CsvSource({"w*(x^3-1+sqrt((x-2)^4))^2, 2, 864", "w*((x/1e60)^3-1)^2, 2e60, 864e-120"})
  void theMatrixIsTheSameWhereDoublesFail(String text, double x, double matrix) {
    for (Objective objective : aloneAndOverRows(text)) {
      assertThat(dense(objective.sumOfSquares().orElseThrow().gaussNewton(new double[] {x}))[0])
          .isCloseTo(matrix, withinPercentage(1e-9));
    }
  }

  /** At 2 units, r = x³ − 1 is 7 and its slope 12, and the loss's slope is 1/(1 + 3 · 7²). */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e60})
  void aBlocksMatrixHasTheSlopeOfItsLossInAnyUnit(double unit) {
    Objective f =
        Autodiff.leastSquares(
            1,
            ResidualBlock.of(1, 1, (v, d) -> new Real[] {v[0].dividedBy(d[0]).pow(3).minus(1)})
                .over(new int[][] {{0}}, new double[][] {{unit}})
                .withWeights(3)
                .withLoss(Loss.cauchy(1)));
    assertThat(dense(f.sumOfSquares().orElseThrow().gaussNewton(new double[] {2 * unit}))[0])
        .isCloseTo(3.0 * 144 / 148 / unit / unit, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x^2-w*(x^3-1)^2", "w*x^2+x", "sin(w*x^2)", "w*x^3", "x^2*x+w", "w/x^2"})
  void otherFunctionsAreNotTakenForThem(String text) {
    aloneAndOverRows(text).forEach(objective -> assertThat(objective.sumOfSquares()).isEmpty());
  }

  @Test
  void oneNegativeWeightAmongTheRowsIsEnough() {
    Objective f =
        TextFunction.sumOverRows("w*(x-w)^2", Map.of("w", new double[] {3, -1}))
            .problem(new double[1])
            .objective();
    assertThat(f.sumOfSquares()).isEmpty();
  }

  /** A small term is compiled, a wide sum is a group, and a long recurrence is interpreted. */
  @ParameterizedTest
  @CsvSource({"2, 1", "12, 1", "2, 400"})
  void eachEngineGivesTheOuterProductOfTheSlopes(int n, int steps) {
    Function<Real[], Real> residual =
        x -> {
          Real state = Real.sum(n, i -> x[i].times(i + 1).sin());
          for (int k = 1; k < steps; k++) {
            state = state.plus(state.times(x[0]).cos().times(0.01));
          }
          return state.minus(7);
        };
    double[] x = Vectors.genericUnit(n);
    double[] slopes = new double[n];
    Autodiff.objective(n, residual).gradient(x, slopes);
    Objective f = Autodiff.objective(n, residual.andThen(r -> r.times(1.5).times(r)));
    double[] exact = dense(f.hessian(x));
    Hessian hessian = f.hessian(x);
    double[] matrix = dense(f.sumOfSquares().orElseThrow().gaussNewton(x));
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        assertThat(matrix[i + j * n]).isCloseTo(3 * slopes[i] * slopes[j], within(1e-10));
      }
    }
    assertThat(dense(hessian)).isEqualTo(exact).isNotEqualTo(matrix);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lds", "completion", "mgh:problem=wood"})
  void theBuiltInFitsHaveASemidefiniteMatrix(String spec) {
    Problem problem = Catalog.load().problems().create(spec);
    double[] x = Vectors.genericUnit(problem.start().length);
    Objective f = problem.objective();
    Hessian matrix = f.sumOfSquares().orElseThrow().gaussNewton(x);
    double[] product = new double[x.length];
    double[] exact = new double[x.length];
    matrix.multiply(x, product);
    f.hessian(x).multiply(x, exact);
    assertThat(Vectors.dot(x, product)).isPositive();
    assertThat(product).isNotEqualTo(exact);
  }
}

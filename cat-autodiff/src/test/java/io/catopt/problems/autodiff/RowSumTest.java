package io.catopt.problems.autodiff;

import static io.catopt.problems.autodiff.Derivatives.everything;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Vectors;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowSumTest {
  private static double[][] randomColumns(int count, int rows) {
    Random random = new Random(5);
    return Stream.generate(() -> random.doubles(rows, 0.5, 2).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private static void assertSameAsWrittenOut(
      int dimension, double[][] columns, BiFunction<Real[], Real[], Real> term) {
    Objective writtenOut =
        Autodiff.objective(
            dimension,
            x ->
                Real.sum(
                    columns[0].length,
                    i ->
                        term.apply(
                            x, Stream.of(columns).map(c -> Real.of(c[i])).toArray(Real[]::new))));
    double[] point = new Random(6).doubles(dimension, 0.5, 1).toArray();
    assertThat(everything(Autodiff.sumOverRows(dimension, columns, term), point))
        .containsExactly(everything(writtenOut, point), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1001})
  void agreesWithTheSumWrittenOut(int rows) {
    assertSameAsWrittenOut(
        3,
        randomColumns(2, rows),
        (x, row) ->
            row[1]
                .log()
                .minus(x[0].times(row[0].pow(x[1])))
                .dividedBy(x[2])
                .square()
                .plus(x[2].log()));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 120})
  void takesATermInManyVariables(int n) {
    assertSameAsWrittenOut(
        n, randomColumns(n, 9), (x, row) -> Real.sum(n, j -> x[j].times(row[j])).sin());
  }

  @Test
  void aWideTermOverTooManyRowsToWriteOutGivesProducts() {
    int n = 120;
    double[][] columns = randomColumns(n, 20_000);
    Objective rows =
        Autodiff.sumOverRows(
            n, columns, (x, row) -> Real.sum(n, j -> x[j].times(row[j])).sin().square());
    Objective arrays =
        Autodiff.ofArrays(
            n, x -> RealArray.of(columns).transpose().matmul(x).map(Real::sin).square().sum());
    double[] point = new Random(6).doubles(n, -0.1, 0.1).toArray();
    List<Function<Objective, Hessian>> matrices =
        List.of(f -> f.hessian(point), f -> f.sumOfSquares().orElseThrow().gaussNewton(point));
    for (Function<Objective, Hessian> matrix : matrices) {
      double[] found = new double[n];
      double[] expected = new double[n];
      assertThat(matrix.apply(rows).dense()).isEmpty();
      matrix.apply(rows).multiply(Vectors.genericUnit(n), found);
      matrix.apply(arrays).multiply(Vectors.genericUnit(n), expected);
      Derivatives.assertClose(found, expected);
    }
  }

  @Test
  void takesATermWithoutVariablesOrWithoutData() {
    double[][] columns = {{1, 2, 3}};
    assertThat(everything(Autodiff.sumOverRows(1, columns, (x, row) -> row[0]), 5))
        .containsExactly(6, 0, 0);
    assertThat(everything(Autodiff.sumOverRows(1, columns, (x, row) -> x[0].square()), 5))
        .containsExactly(75, 30, 6);
  }

  @Test
  void callsTheTermOnceAndSumsAMillionRowsToTheLastDigit() {
    double[] data = randomColumns(1, 1_000_000)[0];
    AtomicInteger calls = new AtomicInteger();
    Objective f =
        Autodiff.sumOverRows(
            1,
            new double[][] {data},
            (x, row) -> {
              calls.incrementAndGet();
              return x[0].times(row[0]);
            });
    double exact =
        DoubleStream.of(data)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    assertThat(everything(f, 1))
        .containsExactly(new double[] {exact, exact, 0}, within(Math.ulp(exact)));
    assertThat(calls).hasValue(1);
  }

  @Test
  void keepsItsOwnCopyOfTheColumnsThatTheTextNames() {
    double[] y = {1, 2};
    TextFunction function =
        TextFunction.sumOverRows("(y-m)^2", Map.of("y", y, "spare", new double[0]));
    y[0] = 100;
    Problem problem = function.problem(Map.of("m", 0.0));
    assertThat(everything(problem.objective(), 0)).containsExactly(5, -6, 4);
  }

  @Test
  void refusesAMissingValueOrAShortColumn() {
    double[][] columns = {{1, 2}, {3, Double.NaN}};
    assertThat(
            Autodiff.sumOverRows(1, columns, (x, row) -> row[0].times(x[0]))
                .value(new double[] {1}))
        .isEqualTo(3);
    assertThatThrownBy(() -> Autodiff.sumOverRows(1, columns, (x, row) -> row[1].times(x[0])))
        .hasMessageContaining("index 1, the value of row[1] is missing");
    assertThatThrownBy(
            () -> TextFunction.sumOverRows("a*x*y", Map.of("x", new double[2], "y", new double[3])))
        .hasMessageContaining("x has 2 and y has 3");
  }
}

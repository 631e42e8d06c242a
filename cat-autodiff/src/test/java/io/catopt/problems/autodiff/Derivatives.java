package io.catopt.problems.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.autodiff.internal.careful.WatchedObjective;
import io.catopt.autodiff.internal.tape.Engines;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the tests ask of an objective. */
final class Derivatives {
  private Derivatives() {}

  /** Returns a function compiled, and interpreted. */
  static List<Objective> bothWays(int dimension, Function<Real[], Real> function) {
    Inputs inputs = Inputs.numbered(dimension);
    Tape tape = Real.record(inputs, (x, none) -> function.apply(x));
    return List.of(
        Autodiff.objective(dimension, function),
        WatchedObjective.around(
                Engines.sweeping(tape, "a test asks"),
                () -> tape,
                tape.hasExtremeConstant(),
                inputs)
            .get());
  }

  /** Returns an expression in x, y and z compiled, interpreted, and summed over one row. */
  static List<Objective> everyWay(String text, int dimension) {
    Function<Real[], Real> function =
        x -> new TextParser(text, List.of(), name -> x["xyz".indexOf(name)]).parse();
    List<Objective> ways = new ArrayList<>(bothWays(dimension, function));
    ways.add(Autodiff.sumOverRows(dimension, new double[][] {{0}}, (x, row) -> function.apply(x)));
    return ways;
  }

  /** Compares {@link #everything}, each number to 12 digits; a 0 against the largest number. */
  static void assertDerivatives(String text, double[] point, double... expected) {
    double largest = DoubleStream.of(expected).map(Math::abs).max().orElseThrow();
    for (Objective objective : everyWay(text, point.length)) {
      double[] found = everything(objective, point);
      assertThat(found).hasSameSizeAs(expected);
      assertThat(objective.value(point)).isEqualTo(found[0]);
      for (int k = 0; k < expected.length; k++) {
        assertThat(found[k])
            .as("%s gives %s", text, Arrays.toString(found))
            .isCloseTo(
                expected[k], within(1e-12 * (expected[k] == 0 ? largest : Math.abs(expected[k]))));
      }
    }
  }

  /** Returns f, then its gradient, then its Hessian by columns. */
  static double[] everything(Objective objective, double... x) {
    double[] gradient = new double[x.length];
    double value = objective.valueAndGradient(x, gradient);
    return Stream.of(new double[] {value}, gradient, columns(objective.hessian(x)))
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  /** Returns a matrix by columns, from its products. */
  static double[] columns(Hessian hessian) {
    int n = hessian.dimension();
    double[] matrix = new double[n * n];
    for (int j = 0; j < n; j++) {
      double[] unit = new double[n];
      double[] column = new double[n];
      unit[j] = 1;
      hessian.multiply(unit, column);
      System.arraycopy(column, 0, matrix, j * n, n);
    }
    return matrix;
  }

  /** Compares finite numbers, to 10 digits of the largest. */
  static void assertClose(double[] found, double[] expected) {
    double largest = DoubleStream.of(expected).map(Math::abs).max().orElseThrow();
    assertThat(largest).isFinite();
    assertThat(found).containsExactly(expected, within(1e-10 * Math.max(1, largest)));
  }

  /** Holds every form that a matrix offers against its products. */
  static void assertAllFormsAgree(Hessian hessian) {
    int n = hessian.dimension();
    double[] expected = columns(hessian);
    double[] dense = new double[n * n];
    Arrays.fill(dense, Double.NaN);
    hessian.toDense(dense);
    Arrays.setAll(dense, e -> dense[Math.max(e / n, e % n) + n * Math.min(e / n, e % n)]);
    assertClose(dense, expected);
    hessian
        .diagonal()
        .ifPresent(
            diagonal ->
                assertClose(
                    diagonal,
                    IntStream.range(0, n).mapToDouble(i -> expected[i * n + i]).toArray()));
    hessian
        .sparse()
        .ifPresent(
            form -> {
              double[] values = new double[form.pattern().entries()];
              Arrays.fill(values, Double.NaN);
              form.assemble(values);
              assertThat(form.entryBound()).isGreaterThanOrEqualTo(values.length);
              assertClose(columns(Hessian.of(form.pattern(), values)), expected);
            });
  }
}

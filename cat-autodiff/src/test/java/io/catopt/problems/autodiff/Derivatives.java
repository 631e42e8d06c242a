package io.catopt.problems.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the tests ask of an objective. */
final class Derivatives {
  private Derivatives() {}

  /** Returns a function compiled, and interpreted. */
  static List<Objective> bothWays(int dimension, Function<Real[], Real> function) {
    Inputs inputs = Inputs.numbered(dimension);
    Tape tape = Tape.of(function.apply(inputs.symbols()), dimension);
    return List.of(
        Autodiff.objective(dimension, function),
        WatchedObjective.around(() -> new TapeObjective(tape), tape, inputs, x -> Optional.empty())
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
    double[] hessian = new double[x.length * x.length];
    double value = objective.valueAndGradient(x, gradient);
    Hessian at = objective.hessian(x);
    for (int j = 0; j < x.length; j++) {
      double[] unit = new double[x.length];
      double[] column = new double[x.length];
      unit[j] = 1;
      at.multiply(unit, column);
      System.arraycopy(column, 0, hessian, j * x.length, x.length);
    }
    return Stream.of(new double[] {value}, gradient, hessian)
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }
}

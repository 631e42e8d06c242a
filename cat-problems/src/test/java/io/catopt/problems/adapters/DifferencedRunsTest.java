package io.catopt.problems.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Status;
import io.catopt.core.Cat2;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on differenced derivatives, at the defaults. */
class DifferencedRunsTest {
  private static Result solve(Objective objective, double... start) {
    Result result = Cat2.builder().build().minimize(objective, start);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    return result;
  }

  /** The fit of a bell's centre and width to 41 samples of the true one. */
  private record Bell(double centre, double width) {
    /** Returns the sum of squares and its gradient. */
    double[] terms(double[] x) {
      double[] sums = new double[3];
      for (int k = -20; k <= 20; k++) {
        double z = (centre + width * k / 5 - x[0]) / x[1];
        double height = Math.exp(-z * z / 2);
        double residual = height - Math.exp(-k * k / 50.0);
        sums[0] += residual * residual;
        sums[1] += 2 * residual * height * z / x[1];
        sums[2] += 2 * residual * height * z * z / x[1];
      }
      return sums;
    }

    double value(double[] x) {
      return terms(x)[0];
    }

    double[] gradient(double[] x) {
      double[] terms = terms(x);
      return new double[] {terms[1], terms[2]};
    }
  }

  @ParameterizedTest
  @CsvSource({"502, 5", "5.02e-7, 5e-9", "1.7e9, 100", "0, 1e-9"})
  void aBellIsFittedInAnyUnits(double centre, double width) {
    Bell bell = new Bell(centre, width);
    for (Objective objective :
        new Objective[] {
          Objectives.of(2, bell::value), Objectives.of(2, bell::value, bell::gradient)
        }) {
      assertThat(solve(objective, centre - 0.4 * width, 1.3 * width).point())
          .containsExactly(new double[] {centre, width}, within(1e-7 * width));
    }
  }

  @Test
  void singlePrecisionEndsNearTheMinimiser() {
    Objective coarse =
        Objectives.of(2, x -> (float) (1000 + Math.pow(x[0] - 2, 2) + Math.pow(x[1] - 3, 2)));
    assertThat(solve(coarse, 1, 1).point()).containsExactly(new double[] {2, 3}, within(1e-2));
  }

  @Test
  void aMinimiserNextToTheEdgeIsReached() {
    Objective barrier = Objectives.of(1, x -> 1e6 * x[0] - Math.log(x[0]));
    assertThat(solve(barrier, 1).point()[0]).isCloseTo(1e-6, within(1e-14));
  }

  @Test
  void singularMinimaOfZeroConvergeFromValuesAlone() {
    Objective product = Objectives.of(2, x -> 5 * Math.pow(2 - x[0] * x[1], 2));
    for (double[] start : new double[][] {{1, 1}, {0, 0}, {2, 3}}) {
      double[] x = solve(product, start).point();
      assertThat(x[0] * x[1]).isCloseTo(2, within(1e-9));
    }
    Objective powell =
        Objectives.of(
            4,
            x ->
                Math.pow(x[0] + 10 * x[1], 2)
                    + 5 * Math.pow(x[2] - x[3], 2)
                    + Math.pow(x[1] - 2 * x[2], 4)
                    + 10 * Math.pow(x[0] - x[3], 4));
    assertThat(solve(powell, 3, -1, 0, 1).point()).containsExactly(new double[4], within(1e-5));
  }

  /**
   * The slope at the start is −∞, and must pass neither for 0 nor for the 1 that it is far away.
   */
  @Test
  void aRootOnABoundIsLeftUnderANumericTolerance() {
    Bounds positive = Bounds.of(new double[] {0}, new double[] {Double.POSITIVE_INFINITY});
    for (double offset : new double[] {0, 1, 1000}) {
      for (double power : new double[] {0.1, 0.25, 0.5}) {
        Objective root =
            positive.applyTo(Objectives.of(1, x -> offset + x[0] - Math.pow(x[0], power)));
        Result result =
            Cat2.builder()
                .build()
                .minimize(root, new double[1], Options.builder().tolerance(1e-5).build());
        assertThat(result.point()[0])
            .as("%s", result)
            .isCloseTo(Math.pow(power, 1 / (1 - power)), within(1e-4));
      }
    }
  }

  @Test
  void aValleyWithASharpFloorIsNotTakenForAMinimum() {
    Objective sharp =
        Objectives.of(2, x -> 100 * Math.abs(x[1] - x[0] * x[0]) + Math.pow(1 - x[0], 2));
    Result result = Cat2.builder().build().minimize(sharp, new double[] {-1.2, 1});
    assertThat(result.status()).as("%s", result).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("corner");
  }

  @Test
  void aRunDoesNotDependOnThoseBeforeIt() {
    Objective objective = Objectives.of(2, new Bell(502, 5)::value);
    Result first = solve(objective, 500, 7);
    solve(objective, 503, 4);
    Result again = solve(objective, 500, 7);
    assertThat(again.point()).isEqualTo(first.point());
    assertThat(again.counts()).isEqualTo(first.counts());
  }

  @Test
  void manyVariablesAreSolvedFromTheGradient() {
    int n = 400;
    double[] answer = IntStream.range(0, n).mapToDouble(i -> 1e-9 * Math.sin(i)).toArray();
    Objective objective =
        Objectives.of(
            n,
            x -> IntStream.range(0, n).mapToDouble(i -> Math.cosh(1e9 * (x[i] - answer[i]))).sum(),
            x ->
                IntStream.range(0, n)
                    .mapToDouble(i -> 1e9 * Math.sinh(1e9 * (x[i] - answer[i])))
                    .toArray());
    assertThat(solve(objective, new double[n]).point()).containsExactly(answer, within(1e-16));
  }
}

package io.catopt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.Result;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.SeparableFunction;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadingTest {
  private static final int WELLS = 400;
  private static final double MINIMISER = Math.sqrt((4 + Math.sqrt(16 + 48 * 0.01)) / 12);

  /** x⁶ − x⁴ − x²/100, whose curvature is far lower on the way down than at the top. */
  private static double[] well(double x) {
    double s = x * x;
    return new double[] {
      s * (s * s - s - 0.01), x * (6 * s * s - 4 * s - 0.02), 30 * s * s - 12 * s - 0.02
    };
  }

  private static long iterations(String solver, long seed, double upper) {
    SeparableFunction.Part part = SpreadingTest::well;
    double[] start = new Random(seed).doubles(WELLS, -8, -1).map(e -> Math.pow(10, e)).toArray();
    double[] lowers = new double[WELLS];
    double[] uppers = new double[WELLS];
    Arrays.fill(lowers, Double.NEGATIVE_INFINITY);
    Arrays.setAll(uppers, i -> i % 40 == 0 ? upper : Double.POSITIVE_INFINITY);
    Result result =
        Catalog.load()
            .solvers()
            .create(solver)
            .minimize(
                Bounds.of(lowers, uppers)
                    .applyTo(
                        new SeparableFunction(
                            Collections.nCopies(WELLS, part)
                                .toArray(SeparableFunction.Part[]::new))),
                start);
    assertThat(result.converged()).isTrue();
    for (int i = 0; i < WELLS; i++) {
      double x = result.point()[i];
      assertThat(x).isCloseTo(x > 0 ? Math.min(uppers[i], MINIMISER) : -MINIMISER, within(1e-6));
    }
    return result.counts().iterations();
  }

  @ParameterizedTest
  @CsvSource({"1, Infinity", "2, Infinity", "3, 0.75"})
  void manyWellsAreNotDescendedOneAtATime(long seed, double upper) {
    long spread = iterations("cat2", seed, upper);
    long plain = iterations("cat2:scaling.spread=false", seed, upper);
    assertThat(spread).isLessThan(plain / 2);
  }
}

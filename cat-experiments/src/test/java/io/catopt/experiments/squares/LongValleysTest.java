package io.catopt.experiments.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Verdict;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.ResidualBlock;
import io.catopt.problems.autodiff.RowFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits whose variables grow by orders of magnitude along a curved valley. */
class LongValleysTest {
  private static final double[] TIMES = IntStream.range(0, 15).mapToDouble(i -> i / 7.0).toArray();

  /** a + bt + c/(q + t) tends to any parabola as q grows, while its terms cancel ever more. */
  private static final RowFunction RATIONAL =
      RowFunction.of(
          4,
          2,
          (p, row) ->
              p[0].plus(p[1].times(row[0]))
                  .plus(p[2].dividedBy(p[3].plus(row[0])))
                  .minus(row[1])
                  .square());

  /** Fits 3 + 2t + w t²/(1 + t/q). Each point is measured twice, so f is 0.003 at the truth. */
  private static Result fit(String solver, double w, double q) {
    double[] times = new double[2 * TIMES.length];
    double[] values = new double[times.length];
    Arrays.setAll(times, i -> TIMES[i / 2]);
    Arrays.setAll(
        values,
        i -> 3 + 2 * times[i] + w * times[i] * times[i] / (1 + times[i] / q) + (i % 2 - 0.5) / 50);
    return ResidualsTest.solver(solver)
        .minimize(RATIONAL.over(times, values), new double[] {1, 1, 1, 1});
  }

  /** The truth lies beyond q = ∞, so every point with a large q has a lower one. */
  @ParameterizedTest
  @CsvSource({"cat2", "cat2:hessian=exact"})
  void noPointOnTheWayToInfinityIsCalledAMinimiser(String solver) {
    for (double w : new double[] {1, 2, 3, 5, 8, 13, 21, 34}) {
      Result result = fit(solver, w, -40);
      assertThat(result.converged() && result.point()[3] > 50)
          .as("w = %s: %s", w, result)
          .isFalse();
    }
  }

  @Test
  void aFarMinimiserIsReachedInFarFewerStepsThanByTheHessian() {
    Result chosen = fit("cat2", 10, 30);
    assertThat(chosen.converged()).as("%s", chosen).isTrue();
    assertThat(chosen.point()[3]).isCloseTo(30, withinPercentage(1e-3));
    assertThat(chosen.counts().iterations())
        .isLessThan(fit("cat2:hessian=exact", 10, 30).counts().iterations() / 2);
  }

  /** A beam that is clamped at one end bends 10⁸ times more easily than each of its joints. */
  @Test
  void aLargeFitsSoftestModeIsSettledByAFewValues() {
    int n = 120;
    ResidualBlock joint =
        ResidualBlock.of(
            3, 1, (v, bend) -> new Real[] {v[0].minus(v[1].times(2)).plus(v[2]).minus(bend[0])});
    ResidualBlock clamp = ResidualBlock.of(1, 1, (v, at) -> new Real[] {v[0].minus(at[0])});
    Result result =
        ResidualsTest.solver("cat2")
            .minimize(
                Autodiff.leastSquares(
                    n,
                    joint.over(
                        IntStream.range(0, n - 2)
                            .mapToObj(i -> new int[] {i, i + 1, i + 2})
                            .toArray(int[][]::new),
                        IntStream.range(0, n - 2)
                            .mapToObj(i -> new double[] {2e-4})
                            .toArray(double[][]::new)),
                    clamp.over(new int[][] {{0}, {0}, {1}}, new double[][] {{1}, {-1}, {1e-4}})),
                new double[n]);
    assertThat(result.verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(result.point()[100]).isCloseTo(1, withinPercentage(1e-4));
    assertThat(result.counts().functionEvaluations()).isLessThan(50);
  }

  /** Three of the points are seen as if from beyond infinity. */
  @Test
  void examinationsOfASceneTakeASmallShareOfItsFactorizations(@TempDir Path folder)
      throws IOException {
    Random random = new Random(5);
    StringBuilder seen = new StringBuilder("4 60 240\n");
    StringBuilder start = new StringBuilder();
    IntStream.range(0, 4)
        .forEach(c -> start.append("0 0 0 %s %s 0 400 0 0\n".formatted(c, c * c % 3)));
    for (int p = 0; p < 60; p++) {
      double x = random.nextDouble(-0.5, 0.5);
      double y = random.nextDouble(-0.5, 0.5);
      double depth = random.nextDouble(5, 20);
      double nearness = p < 3 ? -0.01 : 1 / depth;
      start.append("%s %s %s\n".formatted(x * depth, y * depth, -depth));
      for (int c = 0; c < 4; c++) {
        double across = 400 * (x + c * nearness) + random.nextGaussian() / 2;
        double up = 400 * (y + c * c % 3 * nearness) + random.nextGaussian() / 2;
        seen.append("%s %s %s %s\n".formatted(c, p, across, up));
      }
    }
    Path file = Files.writeString(folder.resolve("scene.txt"), seen.append(start));
    Problem scene =
        Catalog.load().problems().create(Spec.named("bundle").with("data", file.toString()));
    Result result = ResidualsTest.solver("cat2").minimize(scene.objective(), scene.start());
    assertThat(result.verdict()).isEqualTo(Verdict.ASYMPTOTE);
    assertThat(result.runningOff()).isNotEmpty().allMatch(i -> i >= 4 * 9 && i < 4 * 9 + 3 * 3);
    assertThat(result.counts().factorizations()).isLessThan(result.counts().iterations() * 3 / 2);
  }
}

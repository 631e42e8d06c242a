package io.catopt.experiments.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.Result;
import io.catopt.api.Vectors;
import io.catopt.api.Verdict;
import io.catopt.problems.autodiff.RowFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Fits of a + bt + c·exp(kt) to curves that are nearly parabolas, so that k nears 0 while a and c
 * grow and cancel. For a given k the fit is linear, which gives the least f there without
 * cancellation.
 */
class CancellingFitsTest {
  private static final RowFunction MODEL =
      RowFunction.of(
          4,
          2,
          (p, row) ->
              p[0].plus(p[1].times(row[0]))
                  .plus(p[2].times(p[3].times(row[0]).exp()))
                  .minus(row[1])
                  .square());

  private record Fit(int seed, double[] times, double[] values, Result result) {
    static Fit of(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int rows = random.nextInt(10, 40);
      double height = Math.exp(random.nextDouble(3.5));
      double rate = random.nextDouble(-0.1, 0.03);
      double deviation = Math.pow(10, random.nextDouble(-3, -1));
      double[] times = IntStream.range(0, rows).mapToDouble(i -> 2.0 * i / (rows - 1)).toArray();
      double[] values =
          Arrays.stream(times)
              .map(t -> 3 + 2 * t + height * bend(rate, t) + deviation * random.nextGaussian())
              .toArray();
      return new Fit(
          seed,
          times,
          values,
          ResidualsTest.solver("cat2")
              .minimize(MODEL.over(times, values), new double[] {1, 1, 1, 1}));
    }

    /** Returns (exp(kt) − 1 − kt)/k². */
    private static double bend(double k, double t) {
      double z = k * t;
      return Math.abs(z) < 1e-3
          ? t * t * (0.5 + z / 6 + z * z / 24 + z * z * z / 120)
          : (Math.expm1(z) - z) / (k * k);
    }

    /** Returns the least f for this k, by Gram–Schmidt. */
    double leastFor(double k) {
      List<double[]> basis = new ArrayList<>();
      double length = 0;
      for (double[] column :
          List.of(
              Arrays.stream(times).map(t -> 1).toArray(),
              times.clone(),
              Arrays.stream(times).map(t -> bend(k, t)).toArray(),
              values.clone())) {
        basis.forEach(unit -> Vectors.addScaled(column, -Vectors.dot(column, unit), unit));
        length = Vectors.norm(column);
        Vectors.setScaled(column, 1 / length, column);
        basis.add(column);
      }
      return length * length;
    }
  }

  private static final List<Fit> FITS = IntStream.range(0, 200).mapToObj(Fit::of).toList();

  @Test
  void noNeighbouringRateIsBetterThanOneThatConverged() {
    List<Fit> converged = FITS.stream().filter(fit -> fit.result.converged()).toList();
    assertThat(converged).hasSizeGreaterThan(FITS.size() / 10);
    for (Fit fit : converged) {
      double k = fit.result.point()[3];
      assertThat(Math.min(fit.leastFor(k - 1e-5), fit.leastFor(k + 1e-5)))
          .as("seed %d: %s", fit.seed, fit.result)
          .isGreaterThan(fit.leastFor(k) * (1 - 1e-9));
      assertThat(fit.result.value()).isCloseTo(fit.leastFor(k), withinPercentage(1e-3));
    }
  }

  @Test
  void anAsymptoteClaimsTheInfimumOnlyIfItHasIt() {
    List<Fit> above =
        FITS.stream()
            .filter(fit -> fit.result.verdict() == Verdict.ASYMPTOTE)
            .filter(fit -> fit.result.value() > fit.leastFor(0) * (1 + 1e-4))
            .toList();
    assertThat(above)
        .isNotEmpty()
        .allSatisfy(
            fit ->
                assertThat(fit.result.message())
                    .contains("hides any further fall")
                    .doesNotContain("infimum"));
  }
}

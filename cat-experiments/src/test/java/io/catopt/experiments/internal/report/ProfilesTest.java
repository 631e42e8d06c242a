package io.catopt.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Status;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Snapshot;
import io.catopt.experiments.internal.stats.Cost;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ProfilesTest {
  private static final Map<String, List<RunRecord>> RUNS =
      new TreeMap<>(Map.of("a", runs(10, 40, -1, -1), "b", runs(30, 20, 7, -1)));

  private static List<RunRecord> runs(long... iterations) {
    return LongStream.of(iterations)
        .mapToObj(
            k ->
                new RunRecord.Draft(new RunRecord.Key("p", "s"), 1, "", 0)
                    .ending(
                        k > 0 ? Status.CONVERGED : Status.STALLED,
                        "",
                        new Snapshot(Math.abs(k), 0, 0, 0, 0, 0, 0, 0, 0, Map.of())))
        .toList();
  }

  private static List<Double> heights(Series curve, double... places) {
    return Arrays.stream(places)
        .mapToObj(
            x ->
                IntStream.range(0, curve.x().length)
                    .filter(i -> curve.x()[i] <= x)
                    .mapToDouble(i -> curve.y()[i])
                    .max()
                    .orElseThrow())
        .toList();
  }

  @Test
  void profileStepsAtEachRatioToTheBestAndNeverCountsAFailure() {
    List<Series> curves = Profiles.performance(RUNS, RUNS.values(), Cost.ITERATIONS).series();
    assertThat(heights(curves.get(0), 1, 1.9, 2, 99)).containsExactly(0.25, 0.25, 0.5, 0.5);
    assertThat(heights(curves.get(1), 1, 2.9, 3, 99)).containsExactly(0.5, 0.5, 0.75, 0.75);
  }

  @Test
  void dataProfileCountsInUnitsOfTheDimensionPlusOne() {
    Series first = Profiles.data(RUNS, Cost.ITERATIONS, new int[] {1, 19, 6, 1}).series().get(0);
    assertThat(heights(first, 1.9, 2, 4.9, 5)).containsExactly(0.0, 0.25, 0.25, 0.5);
  }

  @Test
  void logRatiosAreSortedWithALoneFailureBeyondTheRest() {
    List<Series> areas = Profiles.logRatio(RUNS, Cost.ITERATIONS).series();
    double third = Math.log(3) / Math.log(2);
    assertThat(areas.get(0).y()[0]).isCloseTo(-third, within(1e-12));
    assertThat(areas.get(1).y())
        .containsExactly(
            new double[] {0, 0, 0, 0, 1, 1, 1.15 * third, 1.15 * third}, within(1e-12));
  }
}

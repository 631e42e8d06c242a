package io.catopt.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Status;
import io.catopt.experiments.internal.run.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CurvesTest {
  private static List<RunRecord> runs(long... iterations) {
    return LongStream.of(iterations)
        .mapToObj(
            k ->
                new RunRecord(
                    "p",
                    1,
                    "s",
                    k > 0 ? Status.CONVERGED : Status.STALLED,
                    Math.abs(k),
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    "",
                    "",
                    0,
                    List.of()))
        .toList();
  }

  @Test
  void profileStepsAtEachRatioToTheBestAndNeverCountsAFailure() {
    Map<String, List<RunRecord>> runs =
        new TreeMap<>(Map.of("a", runs(10, 40, -1, -1), "b", runs(30, 20, 7, -1)));
    org.jfree.data.xy.XYDataset curves =
        Curves.performanceProfile(runs, Cost.ITERATIONS).getXYPlot().getDataset();
    BiFunction<Integer, Double, Double> at =
        (series, ratio) ->
            IntStream.range(0, curves.getItemCount(series))
                .filter(i -> curves.getXValue(series, i) <= ratio)
                .mapToDouble(i -> curves.getYValue(series, i))
                .max()
                .orElseThrow();
    assertThat(Stream.of(1.0, 1.9, 2.0, 99.0).map(ratio -> at.apply(0, ratio)))
        .containsExactly(0.25, 0.25, 0.5, 0.5);
    assertThat(Stream.of(1.0, 2.9, 3.0, 99.0).map(ratio -> at.apply(1, ratio)))
        .containsExactly(0.5, 0.5, 0.75, 0.75);
  }
}

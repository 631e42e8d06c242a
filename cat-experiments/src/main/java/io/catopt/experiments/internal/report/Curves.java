package io.catopt.experiments.internal.report;

import io.catopt.experiments.internal.run.RunRecord;
import io.catopt.experiments.internal.run.Trace;
import io.catopt.experiments.internal.stats.Cost;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;

/** Turns runs into the curves of a {@link LineChart}. */
public final class Curves {
  private Curves() {}

  /** Adds a traced run's gradient norm against its iterations. */
  public static LineChart gradientNorm(LineChart chart, String name, RunRecord run) {
    return chart.add(
        name,
        run.trace().stream().mapToDouble(p -> (double) p.iteration()).toArray(),
        run.trace().stream().mapToDouble(Trace.Point::gradientNorm).toArray());
  }

  /**
   * Adds the fraction of the values that are at most x, as steps from {@code from} to {@code to}.
   */
  private static LineChart fractionAtMost(
      LineChart chart, String name, double[] values, double from, double to) {
    if (values.length == 0) {
      return chart.add(name, values, values);
    }
    double[] sorted = DoubleStream.of(values).filter(value -> value <= to).sorted().toArray();
    // More steps than this cannot be seen, and would only make the page heavy.
    int stride = 1 + sorted.length / 500;
    DoubleStream.Builder x = DoubleStream.builder().add(from);
    DoubleStream.Builder y = DoubleStream.builder().add(0);
    double fraction = 0;
    for (int i = (sorted.length - 1) % stride; i >= 0 && i < sorted.length; i += stride) {
      x.add(Math.max(from, sorted[i])).add(Math.max(from, sorted[i]));
      y.add(fraction);
      fraction = (i + 1.0) / values.length;
      y.add(fraction);
    }
    return chart.add(name, x.add(to).build().toArray(), y.add(fraction).build().toArray());
  }

  /** Returns the chart of the fraction of problems that each solver solved within a given cost. */
  public static JFreeChart fractionSolved(Map<String, List<RunRecord>> bySolver, Cost cost) {
    return steps(
        new LineChart(
            Axes.logarithmic(cost.label(), 10), Axes.fraction("fraction of problems solved")),
        solvedCosts(bySolver, cost),
        cost.floor(),
        10 * cost.floor());
  }

  /** Returns Dolan and Moré's profile, from runs on the same problems in the same order. */
  public static JFreeChart performanceProfile(Map<String, List<RunRecord>> bySolver, Cost cost) {
    Map<String, double[]> ratios = solvedCosts(bySolver, cost);
    List<double[]> all = ratios.values().stream().filter(costs -> costs.length > 0).toList();
    double[] best =
        IntStream.range(0, all.get(0).length)
            .mapToDouble(p -> all.stream().mapToDouble(costs -> costs[p]).min().orElseThrow())
            .toArray();
    all.forEach(costs -> Arrays.setAll(costs, p -> costs[p] / best[p]));
    return steps(
        new LineChart(
            Axes.logarithmic(cost.label() + " over the best solver's", 2),
            Axes.fraction("fraction of problems")),
        ratios,
        1,
        2);
  }

  private static Map<String, double[]> solvedCosts(
      Map<String, List<RunRecord>> bySolver, Cost cost) {
    Map<String, double[]> costs = new LinkedHashMap<>();
    bySolver.forEach(
        (solver, runs) -> costs.put(solver, cost.charged(runs, Double.POSITIVE_INFINITY)));
    return costs;
  }

  private static JFreeChart steps(
      LineChart chart, Map<String, double[]> curves, double from, double leastEnd) {
    double most =
        curves.values().stream()
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .max()
            .orElse(from);
    curves.forEach(
        (solver, values) ->
            fractionAtMost(chart, solver, values, from, Math.max(1.2 * most, leastEnd)));
    return chart.build();
  }
}

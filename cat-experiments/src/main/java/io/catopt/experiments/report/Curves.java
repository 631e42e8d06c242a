package io.catopt.experiments.report;

import io.catopt.experiments.run.RunRecord;
import io.catopt.experiments.run.Trace;
import io.catopt.experiments.stats.Cost;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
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
  public static LineChart fractionAtMost(
      LineChart chart, String name, double[] values, double from, double to) {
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
    Map<String, double[]> costs = new LinkedHashMap<>();
    bySolver.forEach(
        (solver, runs) -> costs.put(solver, cost.charged(runs, Double.POSITIVE_INFINITY)));
    double most =
        costs.values().stream()
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .max()
            .orElse(cost.floor());
    LineChart chart =
        new LineChart(
            Axes.logarithmic(cost.label(), 10), Axes.fraction("fraction of problems solved"));
    costs.forEach(
        (solver, values) ->
            fractionAtMost(
                chart, solver, values, cost.floor(), Math.max(1.5 * most, 10 * cost.floor())));
    return chart.build();
  }
}

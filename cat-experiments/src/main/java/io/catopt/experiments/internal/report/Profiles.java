package io.catopt.experiments.internal.report;

import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The figures that compare solvers over problems. Each takes the same problems in the same order
 * for every solver. One with no runs keeps its place, so that each has one colour in every figure.
 */
public final class Profiles {
  /** More steps than this cannot be seen, and would only make the files heavy. */
  private static final int MOST_STEPS = 300;

  private Profiles() {}

  /** Returns the fraction of problems that each solver solved within a given cost. */
  public static Plot.Curves fractionSolved(Map<String, List<RunRecord>> bySolver, Cost cost) {
    return steps(Axis.logarithmic(cost.label()), solvedCosts(bySolver, cost), 10);
  }

  /** Returns Moré and Wild's data profile: the same, with each cost over n + 1. */
  public static Plot.Curves data(
      Map<String, List<RunRecord>> bySolver, Cost cost, int[] dimensions) {
    Map<String, double[]> costs = solvedCosts(bySolver, cost);
    costs.values().forEach(own -> Arrays.setAll(own, p -> own[p] / (dimensions[p] + 1)));
    return steps(Axis.logarithmic(cost.label() + " / (n + 1)"), costs, 10);
  }

  /**
   * Returns Dolan and Moré's performance profile of some solvers. The best on a problem is still
   * the best of all.
   */
  public static Plot.Curves performance(
      Map<String, List<RunRecord>> bySolver, Collection<List<RunRecord>> all, Cost cost) {
    Map<String, double[]> ratios = solvedCosts(bySolver, cost);
    List<double[]> field =
        all.stream().map(runs -> cost.charged(runs, Double.POSITIVE_INFINITY)).toList();
    double[] best =
        IntStream.range(0, field.get(0).length)
            .mapToDouble(p -> field.stream().mapToDouble(costs -> costs[p]).min().orElseThrow())
            .toArray();
    ratios.values().forEach(costs -> Arrays.setAll(costs, p -> costs[p] / best[p]));
    return steps(Axis.ratios(cost.label() + " over the best solver's"), ratios, 2);
  }

  /**
   * Returns Morales's log-ratio profile of two solvers: the sorted log₂ of the first's cost over
   * the second's. A problem that only one solved lies beyond the rest, and one that neither did at
   * 0.
   */
  public static Plot.Curves logRatio(Map<String, List<RunRecord>> pair, Cost cost) {
    List<String> names = List.copyOf(pair.keySet());
    List<double[]> costs = List.copyOf(solvedCosts(pair, cost).values());
    double[] logs =
        IntStream.range(0, costs.get(0).length)
            .mapToDouble(p -> Math.log(costs.get(0)[p] / costs.get(1)[p]) / Math.log(2))
            .map(log -> Double.isNaN(log) ? 0 : log)
            .sorted()
            .toArray();
    double edge =
        1.15
            * Math.max(
                1, Arrays.stream(logs).filter(Double::isFinite).map(Math::abs).max().orElse(0));
    int stride = 1 + logs.length / MOST_STEPS;
    int[] shown = IntStream.range(0, logs.length).filter(p -> p % stride == 0).toArray();
    double[] x =
        Arrays.stream(shown)
            .flatMap(p -> IntStream.of(p, Math.min(p + stride, logs.length)))
            .asDoubleStream()
            .toArray();
    double[] y =
        Arrays.stream(shown)
            .flatMap(p -> IntStream.of(p, p))
            .mapToDouble(p -> Math.max(-edge, Math.min(edge, logs[p])))
            .toArray();
    List<Series> series =
        new ArrayList<>(
            List.of(
                new Series(
                    names.get(0) + " is cheaper",
                    Series.Kind.AREA,
                    0,
                    x,
                    Arrays.stream(y).map(log -> Math.min(log, 0)).toArray()),
                new Series(
                    names.get(1) + " is cheaper",
                    Series.Kind.AREA,
                    1,
                    x,
                    Arrays.stream(y).map(log -> Math.max(log, 0)).toArray())));
    int[] alone = Arrays.stream(shown).filter(p -> Double.isInfinite(logs[p])).toArray();
    if (alone.length > 0) {
      series.add(
          new Series(
              "the other failed",
              Series.Kind.CROSSES,
              5,
              Arrays.stream(alone).mapToDouble(p -> p + 0.5).toArray(),
              Arrays.stream(alone).mapToDouble(p -> Math.copySign(edge, logs[p])).toArray()));
    }
    return new Plot.Curves(
        cost.label(), Axis.linear("problems, sorted"), Axis.linear("log2 of the ratio"), series);
  }

  private static Map<String, double[]> solvedCosts(
      Map<String, List<RunRecord>> bySolver, Cost cost) {
    Map<String, double[]> costs = new LinkedHashMap<>();
    bySolver.forEach(
        (solver, runs) -> costs.put(solver, cost.charged(runs, Double.POSITIVE_INFINITY)));
    return costs;
  }

  private static Plot.Curves steps(Axis across, Map<String, double[]> curves, double leastSpan) {
    DoubleSummaryStatistics range =
        curves.values().stream()
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .summaryStatistics();
    double from = range.getCount() == 0 ? 1 : range.getMin();
    double to = Math.max(1.2 * range.getMax(), leastSpan * from);
    List<Series> series = new ArrayList<>();
    int style = 0;
    for (Map.Entry<String, double[]> curve : curves.entrySet()) {
      if (curve.getValue().length > 0) {
        series.add(fractionAtMost(curve.getKey(), style, curve.getValue(), from, to));
      }
      style++;
    }
    return new Plot.Curves("", across, Axis.fraction("fraction of problems"), series);
  }

  private static Series fractionAtMost(
      String name, int style, double[] values, double from, double to) {
    double[] sorted = DoubleStream.of(values).filter(value -> value <= to).sorted().toArray();
    int stride = 1 + sorted.length / MOST_STEPS;
    DoubleStream.Builder x = DoubleStream.builder().add(from);
    DoubleStream.Builder y = DoubleStream.builder().add(0);
    double fraction = 0;
    for (int i = (sorted.length - 1) % stride; i >= 0 && i < sorted.length; i += stride) {
      x.add(sorted[i]).add(sorted[i]);
      y.add(fraction);
      fraction = (i + 1.0) / values.length;
      y.add(fraction);
    }
    return new Series(
        name,
        Series.Kind.LINE,
        style,
        x.add(to).build().toArray(),
        y.add(fraction).build().toArray());
  }
}

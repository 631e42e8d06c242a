package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Heat maps and curves of the main cost over each swept solver's grid. */
final class SweepSection {
  private static final int MOST_MAPS = 16;

  private final Comparison comparison;
  private final Manifest.Grid grid;
  private final String id;
  private final Cost cost;
  private final String measure;
  private final List<String> defaults;

  /** Each grid point that was run, as its values in the order of the axes. */
  private final Map<List<String>, Point> points = new LinkedHashMap<>();

  private record Point(String solver, Estimate mean) {}

  private SweepSection(Comparison comparison, Manifest.Grid grid, String id) {
    this.comparison = comparison;
    this.grid = grid;
    this.id = id;
    this.cost = comparison.costs.get(0);
    this.measure = "geometric mean of " + cost.label();
    this.defaults = grid.axes().stream().map(Manifest.Axis::defaultValue).toList();
    for (String solver : comparison.solvers) {
      Comparison.pointOf(solver, grid)
          .filter(point -> comparison.pays(solver, cost))
          .ifPresent(
              point ->
                  points.put(
                      point,
                      new Point(solver, Estimate.geometricMean(comparison.charged(solver, cost)))));
    }
  }

  static Section of(Comparison comparison) {
    List<Section.Block> blocks = new ArrayList<>();
    for (int k = 0; k < comparison.grids().size() && !comparison.costs.isEmpty(); k++) {
      SweepSection sweep =
          new SweepSection(comparison, comparison.grids().get(k), "sweep-" + (k + 1));
      if (!sweep.points.isEmpty()) {
        sweep.addTo(blocks);
      }
    }
    return new Section("Sweeps", blocks);
  }

  private Optional<List<String>> best(Predicate<List<String>> among) {
    return points.keySet().stream()
        .filter(among)
        .min(Comparator.comparingDouble(point -> mean(point).value()));
  }

  private Estimate mean(List<String> point) {
    Point found = points.get(point);
    return found == null ? new Estimate(Double.NaN, Double.NaN, Double.NaN) : found.mean;
  }

  private void addTo(List<Section.Block> blocks) {
    List<String> best = best(point -> true).orElseThrow();
    boolean hasDefaults = points.containsKey(defaults);
    blocks.add(
        new Section.Paragraph(
            grid.solver()
                + ": over "
                + comparison.scope()
                + ", the least "
                + measure
                + " is "
                + cost.format(mean(best).value())
                + ", at "
                + describe(best, 0)
                + "."
                + (hasDefaults
                    ? " At the defaults it is " + cost.format(mean(defaults).value()) + "."
                    : "")));
    if (grid.axes().size() > 1) {
      List<List<String>> slices =
          points.keySet().stream().map(point -> point.subList(2, point.size())).distinct().toList();
      for (int k = 0; k < Math.min(MOST_MAPS, slices.size()); k++) {
        blocks.add(heatMap(slices.get(k), k + 1));
      }
      if (slices.size() > MOST_MAPS) {
        blocks.add(
            new Section.Paragraph(
                "These are the first "
                    + MOST_MAPS
                    + " of "
                    + slices.size()
                    + " slices; the summary has every point."));
      }
    }
    for (int a = 0; a < grid.axes().size(); a++) {
      blocks.add(curve(a, hasDefaults ? defaults : best, hasDefaults));
    }
  }

  private String describe(List<String> values, int firstAxis) {
    return IntStream.range(0, values.size())
        .mapToObj(a -> grid.axes().get(firstAxis + a).key() + " = " + values.get(a))
        .collect(joining(", "));
  }

  private static Axis axis(Manifest.Axis axis) {
    return Axis.categories(
        axis.key() + (axis.values().contains(axis.defaultValue()) ? " (* default)" : ""),
        axis.values().stream()
            .map(value -> value.equals(axis.defaultValue()) ? value + "*" : value)
            .toList());
  }

  private Section.Figure heatMap(List<String> slice, int number) {
    Manifest.Axis across = grid.axes().get(0);
    Manifest.Axis up = grid.axes().get(1);
    List<Plot.Cell> cells = new ArrayList<>();
    for (int x = 0; x < across.values().size(); x++) {
      for (int y = 0; y < up.values().size(); y++) {
        List<String> values =
            Stream.concat(Stream.of(across.values().get(x), up.values().get(y)), slice.stream())
                .toList();
        Point point = points.get(values);
        double mean = mean(values).value();
        cells.add(
            new Plot.Cell(
                x,
                y,
                mean,
                mean >= 100 ? Numbers.fixed(mean, 0) : cost.format(mean),
                point == null ? 0 : comparison.count(point.solver, run -> !run.solved()),
                values.equals(defaults)));
      }
    }
    DoubleSummaryStatistics range =
        points.values().stream().mapToDouble(point -> point.mean.value()).summaryStatistics();
    String title = grid.solver() + (slice.isEmpty() ? "" : " with " + describe(slice, 2));
    return new Section.Figure(
        id + "-map-" + number,
        title
            + ": "
            + measure
            + ", over "
            + comparison.scope()
            + ". × marks failures, with their number. A grey cell was not run."
            + (cells.stream().anyMatch(Plot.Cell::framed) ? " The defaults are framed." : ""),
        () ->
            new Plot.HeatMap(
                title,
                axis(across),
                axis(up),
                measure + " (× failures)",
                range.getMin(),
                range.getMax(),
                cells));
  }

  private Section.Figure curve(int a, List<String> anchor, boolean atDefaults) {
    Manifest.Axis axis = grid.axes().get(a);
    List<Estimate> held =
        axis.values().stream()
            .map(
                value ->
                    against(
                        anchor,
                        IntStream.range(0, anchor.size())
                            .mapToObj(b -> b == a ? value : anchor.get(b))
                            .toList()))
            .toList();
    List<Estimate> best =
        axis.values().stream()
            .map(
                value ->
                    against(anchor, best(point -> point.get(a).equals(value)).orElse(List.of())))
            .toList();
    List<Series> series =
        grid.axes().size() == 1
            ? List.of(series(grid.solver(), 0, 0, held))
            : List.of(
                series(
                    atDefaults ? "others at their defaults" : "others as at the best point",
                    0,
                    -0.04,
                    held),
                series("others at their best", 1, 0.04, best));
    return new Section.Figure(
        id + "-curve-" + (a + 1),
        grid.solver()
            + ": "
            + measure
            + " against "
            + axis.key()
            + ", over "
            + comparison.scope()
            + ". Bars are 95% t intervals of the paired ratio to the "
            + (atDefaults ? "defaults" : "best point")
            + ", scaled to the mean there.",
        () -> new Plot.Curves("", axis(axis), Axis.linear(cost.label()), series));
  }

  /** An unpaired interval would show only how much the problems differ from each other. */
  private Estimate against(List<String> anchor, List<String> values) {
    Point point = points.get(values);
    if (point == null) {
      return mean(values);
    }
    Point base = requireNonNull(points.get(anchor));
    Estimate ratio = comparison.ratio(point.solver, base.solver, cost);
    return new Estimate(
        point.mean.value(), base.mean.value() * ratio.low(), base.mean.value() * ratio.high());
  }

  /** Two curves are set a little apart, so that their intervals do not cover each other. */
  private static Series series(String name, int style, double offset, List<Estimate> means) {
    return new Series(
        name,
        Series.Kind.MARKED,
        style,
        IntStream.range(0, means.size()).mapToDouble(k -> k + offset).toArray(),
        means.stream().mapToDouble(Estimate::value).toArray(),
        means.stream().mapToDouble(Estimate::low).toArray(),
        means.stream().mapToDouble(Estimate::high).toArray());
  }
}

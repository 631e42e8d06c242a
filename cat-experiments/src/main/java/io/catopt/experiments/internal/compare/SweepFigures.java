package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;

import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.io.Symbols;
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
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Heat maps and curves of the main cost over each swept solver's grid. */
final class SweepFigures {
  private static final int MOST_MAPS = 16;

  private final Sweep sweep;
  private final Comparison comparison;
  private final Manifest.Grid grid;
  private final String id;
  private final Cost cost;
  private final String measure;
  private final List<String> defaults;

  /** Each grid point that ran all the problems, as its values in the order of the axes. */
  private final Map<List<String>, Point> points = new LinkedHashMap<>();

  private record Point(String solver, Estimate mean) {}

  SweepFigures(Sweep sweep, String id) {
    this.sweep = sweep;
    this.comparison = sweep.comparison;
    this.grid = sweep.grid;
    this.id = id;
    this.cost = sweep.cost;
    this.measure = "geometric mean of " + cost.label();
    this.defaults = grid.defaults();
    Set<String> complete = Set.copyOf(sweep.ranked);
    sweep.points.forEach(
        (solver, point) -> {
          if (complete.contains(solver)) {
            points.put(
                point, new Point(solver, Estimate.geometricMean(comparison.charged(solver, cost))));
          }
        });
  }

  private Optional<List<String>> best(Predicate<List<String>> among) {
    return points.keySet().stream()
        .filter(among)
        .min(Comparator.comparingDouble(point -> mean(point).value()));
  }

  private Estimate mean(List<String> point) {
    Point found = points.get(point);
    return found == null ? Estimate.NONE : found.mean;
  }

  /**
   * Adds the heat map through the best point and each parameter's curve to the first list, and the
   * other maps to the second.
   */
  void addTo(List<Section.Block> main, List<Section.Block> rest) {
    if (grid.axes().stream().anyMatch(axis -> !axis.scale().isEmpty())) {
      IntStream.range(0, grid.axes().size()).forEach(a -> main.add(scatter(a)));
      return;
    }
    List<String> best = best(point -> true).orElseThrow();
    if (grid.axes().size() > 1) {
      List<String> throughBest = best.subList(2, best.size());
      List<List<String>> slices =
          points.keySet().stream().map(point -> point.subList(2, point.size())).distinct().toList();
      for (int k = 0; k < slices.size(); k++) {
        if (slices.get(k).equals(throughBest)) {
          main.add(heatMap(slices.get(k), k + 1));
        } else if (k < MOST_MAPS) {
          rest.add(heatMap(slices.get(k), k + 1));
        }
      }
      if (slices.size() > MOST_MAPS) {
        rest.add(
            new Section.Paragraph(
                "These are the first "
                    + MOST_MAPS
                    + " of "
                    + slices.size()
                    + " slices; the summary has every point."));
      }
    }
    boolean hasDefaults = points.containsKey(defaults);
    for (int a = 0; a < grid.axes().size(); a++) {
      main.add(curve(a, hasDefaults ? defaults : best, hasDefaults));
    }
  }

  private Section.Figure scatter(int a) {
    Manifest.Axis axis = grid.axes().get(a);
    boolean isListed = axis.scale().isEmpty();
    double[] across =
        points.keySet().stream()
            .mapToDouble(
                point ->
                    isListed
                        ? axis.values().indexOf(point.get(a))
                        : Double.parseDouble(point.get(a)))
            .toArray();
    List<Series> series = new ArrayList<>();
    series.add(
        new Series(
            "settings",
            Series.Kind.DOTS,
            0,
            across,
            points.values().stream().mapToDouble(point -> point.mean.value()).toArray()));
    sweep.defaults.ifPresent(
        solver ->
            series.add(
                Series.level(
                    "the defaults",
                    StatUtils.min(across),
                    StatUtils.max(across),
                    comparison.mean(solver, cost))));
    String name = Symbols.of(axis.key());
    return new Section.Figure(
        id + "-curve-" + (a + 1),
        grid.solver()
            + ": each setting's "
            + measure
            + " against its "
            + name
            + ", over "
            + comparison.scope()
            + ".",
        () ->
            new Plot.Curves(
                "",
                isListed
                    ? axis(axis)
                    : axis.scale().equals("log") ? Axis.logarithmic(name) : Axis.linear(name),
                Axis.linear(cost.label()),
                series));
  }

  private static Axis axis(Manifest.Axis axis) {
    return Axis.categories(
        Symbols.of(axis.key())
            + (axis.values().contains(axis.defaultValue()) ? " (* default)" : ""),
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
    String title = grid.solver() + (slice.isEmpty() ? "" : " with " + sweep.describe(slice, 2));
    return new Section.Figure(
        id + "-map-" + number,
        title
            + ": "
            + measure
            + ", over "
            + comparison.scope()
            + ". Failures are in the means."
            + (cells.stream().anyMatch(cell -> Double.isNaN(cell.value()))
                ? " A grey cell was not run."
                : "")
            + (cells.stream().anyMatch(Plot.Cell::framed) ? " The defaults are framed." : ""),
        () ->
            new Plot.HeatMap(
                title, axis(across), axis(up), measure, range.getMin(), range.getMax(), cells));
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
            + Symbols.of(axis.key())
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

  private static Series series(String name, int style, double offset, List<Estimate> means) {
    return Estimates.series(name, Series.Kind.MARKED, style, offset, means);
  }
}

package io.catopt.experiments.internal.compare;

import static java.util.stream.Collectors.joining;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.report.Axes;
import io.catopt.experiments.internal.report.HeatMap;
import io.catopt.experiments.internal.report.LineChart;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.ValueAxis;

/** Heat maps and curves of the iterations over each swept solver's grid. */
final class SweepSection {
  private static final int MOST_MAPS = 16;
  private static final String MEASURE = "geometric mean of iterations";

  private final Manifest.Grid grid;
  private final String id;

  /** Each grid point that was run, as its values in the order of the axes, with its mean. */
  private final Map<List<String>, Double> means = new LinkedHashMap<>();

  private SweepSection(Comparison comparison, Manifest.Grid grid, String id) {
    this.grid = grid;
    this.id = id;
    for (String solver : comparison.solvers()) {
      Spec spec = comparison.outside.contains(solver) ? Spec.named("") : Spec.parse(solver);
      List<String> point =
          grid.axes().stream().map(axis -> spec.values().getOrDefault(axis.key(), "")).toList();
      Spec expected = Spec.parse(grid.solver());
      boolean onGrid = true;
      for (int a = 0; a < point.size(); a++) {
        expected = expected.with(grid.axes().get(a).key(), point.get(a));
        onGrid &= grid.axes().get(a).values().contains(point.get(a));
      }
      if (onGrid && expected.equals(spec)) {
        means.put(point, comparison.mean(solver, Cost.ITERATIONS));
      }
    }
  }

  static Section of(Comparison comparison) {
    List<Section.Block> blocks = new ArrayList<>();
    for (int k = 0; k < comparison.manifest.sweeps().size(); k++) {
      SweepSection sweep =
          new SweepSection(comparison, comparison.manifest.sweeps().get(k), "sweep-" + (k + 1));
      if (!sweep.means.isEmpty()) {
        sweep.addTo(blocks);
      }
    }
    return new Section("Sweeps", blocks);
  }

  private void addTo(List<Section.Block> blocks) {
    Map.Entry<List<String>, Double> best =
        Collections.min(means.entrySet(), Map.Entry.comparingByValue());
    List<String> defaults = grid.axes().stream().map(Manifest.Axis::defaultValue).toList();
    Double atDefaults = means.get(defaults);
    blocks.add(
        new Section.Paragraph(
            grid.solver()
                + ": the least "
                + MEASURE
                + " is "
                + Numbers.fixed(best.getValue(), 1)
                + ", at "
                + describe(best.getKey(), 0)
                + "."
                + (atDefaults == null
                    ? ""
                    : " At the defaults it is " + Numbers.fixed(atDefaults, 1) + ".")));
    if (grid.axes().size() > 1) {
      List<List<String>> slices =
          means.keySet().stream().map(point -> point.subList(2, point.size())).distinct().toList();
      for (int k = 0; k < Math.min(MOST_MAPS, slices.size()); k++) {
        blocks.add(heatMap(slices.get(k), k + 1, defaults));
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
      blocks.add(curve(a, atDefaults == null ? best.getKey() : defaults, atDefaults != null));
    }
  }

  private String describe(List<String> values, int firstAxis) {
    return IntStream.range(0, values.size())
        .mapToObj(a -> grid.axes().get(firstAxis + a).key() + " = " + values.get(a))
        .collect(joining(", "));
  }

  private static ValueAxis axis(Manifest.Axis axis) {
    return Axes.categories(
        axis.key(),
        axis.values().stream()
            .map(value -> value.equals(axis.defaultValue()) ? value + " (default)" : value)
            .toList());
  }

  private Section.Figure heatMap(List<String> slice, int number, List<String> defaults) {
    Manifest.Axis across = grid.axes().get(0);
    Manifest.Axis up = grid.axes().get(1);
    double[][] cells =
        across.values().stream()
            .map(
                x ->
                    up.values().stream()
                        .mapToDouble(
                            y ->
                                means.getOrDefault(
                                    Stream.concat(Stream.of(x, y), slice.stream()).toList(),
                                    Double.NaN))
                        .toArray())
            .toArray(double[][]::new);
    boolean holdsDefaults = slice.equals(defaults.subList(2, defaults.size()));
    String caption =
        grid.solver()
            + (slice.isEmpty() ? "" : " with " + describe(slice, 2))
            + ": "
            + MEASURE
            + "."
            + (holdsDefaults && means.containsKey(defaults) ? " The defaults are framed." : "");
    return new Section.Figure(
        id + "-map-" + number,
        caption,
        () ->
            new HeatMap(axis(across), axis(up), cells)
                .frame(
                    holdsDefaults ? across.values().indexOf(across.defaultValue()) : -1,
                    up.values().indexOf(up.defaultValue()))
                .build(
                    Collections.min(means.values()),
                    Collections.max(means.values()),
                    slice.isEmpty() ? grid.solver() : grid.solver() + ", " + describe(slice, 2)));
  }

  private Section.Figure curve(int a, List<String> anchor, boolean atDefaults) {
    Manifest.Axis axis = grid.axes().get(a);
    double[] places = IntStream.range(0, axis.values().size()).asDoubleStream().toArray();
    double[] held =
        axis.values().stream()
            .mapToDouble(
                value -> {
                  List<String> point = new ArrayList<>(anchor);
                  point.set(a, value);
                  return means.getOrDefault(point, Double.NaN);
                })
            .toArray();
    double[] best =
        axis.values().stream()
            .mapToDouble(
                value ->
                    means.entrySet().stream()
                        .filter(entry -> entry.getKey().get(a).equals(value))
                        .mapToDouble(Map.Entry::getValue)
                        .min()
                        .orElse(Double.NaN))
            .toArray();
    return new Section.Figure(
        id + "-curve-" + (a + 1),
        grid.solver() + ": " + MEASURE + " against " + axis.key() + ".",
        () -> {
          LineChart chart = new LineChart(axis(axis), Axes.linear(MEASURE)).withMarkers();
          if (grid.axes().size() == 1) {
            return chart.add(grid.solver(), places, held).build();
          }
          return chart
              .add(
                  atDefaults ? "the others at their defaults" : "the others as at the best point",
                  places,
                  held)
              .add("the others at their best", places, best)
              .build();
        });
  }
}

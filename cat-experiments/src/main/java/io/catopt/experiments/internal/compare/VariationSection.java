package io.catopt.experiments.internal.compare;

import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.problems.Variation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** How each solver fares along each variation of the problems that has several values. */
final class VariationSection {
  private VariationSection() {}

  static Section of(Comparison comparison) {
    List<Section.Block> blocks = new ArrayList<>();
    for (Parameter<?> key : Variation.parameters()) {
      Map<String, List<String>> levels =
          key.equals(Variation.START) ? Map.of() : levels(comparison.common, key);
      if (levels.size() > 1 && !comparison.costs.isEmpty()) {
        add(comparison, key.name(), levels, blocks);
      }
    }
    return new Section("Variations", blocks);
  }

  /** Returns the problems at each value, of those that have been run at every value. */
  private static Map<String, List<String>> levels(List<String> problems, Parameter<?> key) {
    Map<String, Map<Spec, String>> byValue = new LinkedHashMap<>();
    String name = Variation.PREFIX + key.name();
    for (String problem : problems) {
      Spec spec = Spec.parse(problem);
      byValue
          .computeIfAbsent(
              spec.values().getOrDefault(name, Parameter.format(key.defaultValue())),
              unused -> new LinkedHashMap<>())
          .put(spec.with(name, "any"), problem);
    }
    Map<String, List<String>> levels = new LinkedHashMap<>();
    byValue.forEach(
        (value, own) ->
            levels.put(
                value,
                own.entrySet().stream()
                    .filter(
                        entry ->
                            byValue.values().stream()
                                .allMatch(other -> other.containsKey(entry.getKey())))
                    .map(Map.Entry::getValue)
                    .toList()));
    levels.values().removeIf(List::isEmpty);
    return levels;
  }

  private static void add(
      Comparison comparison,
      String key,
      Map<String, List<String>> levels,
      List<Section.Block> blocks) {
    Cost cost = comparison.costs.get(0);
    List<SharedProblems> sets =
        levels.values().stream()
            .map(labels -> new SharedProblems(comparison.rows, comparison.solvers, labels))
            .toList();
    List<String> header = new ArrayList<>(List.of("solver"));
    levels.keySet().forEach(value -> Collections.addAll(header, key + " = " + value, "unsolved"));
    List<List<String>> rows = new ArrayList<>();
    List<Series> series = new ArrayList<>();
    comparison
        .shown()
        .forEach(
            (solver, name) -> {
              double[] means =
                  sets.stream()
                      .mapToDouble(
                          set ->
                              comparison.pays(solver, cost)
                                  ? Math.exp(
                                      StatUtils.mean(
                                          set.logs(solver, cost, comparison.failureCost(cost))))
                                  : Double.NaN)
                      .toArray();
              List<String> row = new ArrayList<>(List.of(name));
              for (int k = 0; k < means.length; k++) {
                Collections.addAll(
                    row,
                    cost.format(means[k]),
                    Numbers.count(
                        sets.get(k).runs(solver).stream().filter(run -> !run.solved()).count()));
              }
              rows.add(row);
              series.add(
                  new Series(
                      name,
                      Series.Kind.MARKED,
                      series.size(),
                      IntStream.range(0, means.length).asDoubleStream().toArray(),
                      means));
            });
    String caption =
        "Geometric means of "
            + cost.label()
            + " against "
            + key
            + ", over the "
            + sets.get(0).count()
            + " that ran at every value"
            + comparison.staleRemark()
            + "."
            + comparison.shownRemark();
    blocks.add(new Section.Grid("vary-" + key, caption, 1, header, rows));
    blocks.add(
        new Section.Figure(
            "vary-" + key,
            caption,
            () ->
                new Plot.Curves(
                    "",
                    Axis.categories(key, List.copyOf(levels.keySet())),
                    Axis.logarithmic(cost.label()),
                    series)));
  }
}

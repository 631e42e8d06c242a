package io.catopt.experiments.internal.compare;

import static java.util.stream.Collectors.groupingBy;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Families;
import io.catopt.problems.Variation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The problems that some solvers have all run, which are the only ones to compare them on. The
 * starts and variations of a problem count as one, by their geometric mean.
 */
final class SharedProblems {
  final List<String> labels;
  final Families families;

  private final Rows rows;
  private final List<List<String>> groups;
  private final Map<String, List<RunRecord>> runs = new ConcurrentHashMap<>();

  SharedProblems(Rows rows, List<String> solvers, List<String> among) {
    this.rows = rows;
    this.labels =
        among.stream()
            .filter(
                problem ->
                    !solvers.isEmpty()
                        && solvers.stream()
                            .allMatch(solver -> rows.get(problem, solver).isPresent()))
            .toList();
    this.groups =
        List.copyOf(
            labels.stream()
                .collect(
                    groupingBy(
                        label -> Variation.plain(Spec.parse(label)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    this.families = Families.of(firstLabels(), rows::dimension);
  }

  /** Returns one label of each problem. */
  List<String> firstLabels() {
    return groups.stream().map(group -> group.get(0)).toList();
  }

  /** Says how many they are. */
  String count() {
    boolean onlyStarts =
        labels.stream().map(label -> Variation.fromAnyStart(Spec.parse(label))).distinct().count()
            == groups.size();
    return Words.count(groups.size(), "problem")
        + (groups.size() < labels.size()
            ? " (" + labels.size() + (onlyStarts ? " starts)" : " variants)")
            : "");
  }

  /** Returns a solver's runs on them. */
  List<RunRecord> runs(String solver) {
    return runs.computeIfAbsent(
        solver,
        unused -> labels.stream().flatMap(problem -> rows.get(problem, solver).stream()).toList());
  }

  /**
   * Returns for each problem the mean of a logarithm over those of its labels that have one, or
   * NaN.
   */
  double[] meanOf(ToDoubleFunction<String> logarithm) {
    return groups.stream()
        .mapToDouble(
            group ->
                group.stream()
                    .mapToDouble(logarithm)
                    .filter(log -> !Double.isNaN(log))
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  /** Returns the logarithm of a solver's cost on each, or NaN where it has no run. */
  double[] logs(String solver, Cost cost, double failure) {
    return meanOf(
        problem ->
            rows.get(problem, solver)
                .map(run -> Math.log(cost.charged(run, failure)))
                .orElse(Double.NaN));
  }
}

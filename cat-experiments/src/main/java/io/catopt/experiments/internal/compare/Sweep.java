package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.io.Decimals;
import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.select.Patterns;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.CrossValidation;
import io.catopt.experiments.internal.stats.Effects;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Significance;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The analysis of one solver's sweep in the main cost: its best setting, and what that is worth.
 */
final class Sweep {
  final Comparison comparison;
  final Manifest.Grid grid;
  final Cost cost;

  /** Each setting that was run, with its values in the order of the axes. */
  final Map<String, List<String>> points;

  /** Those that ran all the problems, from the cheapest. */
  final List<String> ranked;

  final String best;
  final Optional<String> defaults;

  /** What the gain is measured against. Without one, it is the geometric mean of the settings. */
  final Optional<String> reference;

  final Estimate gain;

  private Sweep(
      Comparison comparison,
      Manifest.Grid grid,
      Map<String, List<String>> points,
      List<String> ranked) {
    this.comparison = comparison;
    this.grid = grid;
    this.cost = comparison.costs.get(0);
    this.points = points;
    this.ranked = ranked;
    this.best = ranked.get(0);
    this.defaults =
        comparison.solvers.stream()
            .filter(
                solver -> grid.isDefault(Patterns.spec(solver)) && comparison.pays(solver, cost))
            .findFirst();
    this.reference =
        comparison
            .question
            .reference()
            .map(given -> comparison.reference())
            .filter(solver -> comparison.pays(solver, cost))
            .or(() -> defaults);
    this.gain = crossValidated();
  }

  static List<Sweep> all(Comparison comparison) {
    if (comparison.costs.isEmpty() || comparison.common.isEmpty()) {
      return List.of();
    }
    List<Sweep> sweeps = new ArrayList<>();
    for (Manifest.Grid grid : comparison.grids()) {
      Map<String, List<String>> points = new LinkedHashMap<>();
      Stream.concat(comparison.solvers.stream(), comparison.dropped.stream())
          .filter(solver -> comparison.pays(solver, comparison.costs.get(0)))
          .forEach(
              solver ->
                  grid.pointOf(Patterns.spec(solver))
                      .ifPresent(point -> points.put(solver, point)));
      List<String> ranked = comparison.ranked().stream().filter(points::containsKey).toList();
      if (!ranked.isEmpty()) {
        sweeps.add(new Sweep(comparison, grid, points, ranked));
      }
    }
    return sweeps;
  }

  boolean has(String solver) {
    return points.containsKey(solver) || defaults.equals(Optional.of(solver));
  }

  /** Returns whether some settings ran only a part of the problems. */
  boolean wasRaced() {
    return grid.race() != null && ranked.size() < points.size();
  }

  /** Returns the logarithm of a setting's cost over the reference's, on each problem. */
  double[] logRatios(String solver) {
    return MathArrays.ebeSubtract(comparison.logs(solver, cost), referenceLogs());
  }

  private double[] referenceLogs() {
    if (reference.isPresent()) {
      return comparison.logs(reference.get(), cost);
    }
    double[] sums =
        ranked.stream()
            .map(solver -> comparison.logs(solver, cost))
            .reduce(MathArrays::ebeAdd)
            .orElseThrow();
    return MathArrays.scale(1.0 / ranked.size(), sums);
  }

  private Estimate crossValidated() {
    double[] base = referenceLogs();
    double[][] ratios =
        points.keySet().stream()
            .map(solver -> MathArrays.ebeSubtract(comparison.logs(solver, cost), base))
            .toArray(double[][]::new);
    if (!wasRaced()) {
      return CrossValidation.ratio(ratios, comparison.shared.families);
    }
    Map<String, Integer> roundOf = new HashMap<>();
    List<List<String>> rounds = requireNonNull(grid.race()).rounds();
    IntStream.range(0, rounds.size())
        .forEach(r -> rounds.get(r).forEach(problem -> roundOf.put(problem, r)));
    return CrossValidation.forward(
        ratios,
        comparison.shared.firstLabels().stream()
            .mapToInt(problem -> roundOf.getOrDefault(problem, -1))
            .toArray(),
        comparison.shared.families);
  }

  /** Returns the corrected p of the test between a setting and the best. */
  double pAgainstBest(String solver) {
    return Significance.amongAllPairs(comparison.p(solver, best, cost), points.size());
  }

  /** Returns the settings, the best among them, that the problems do not tell from the best. */
  List<String> likeBest() {
    return ranked.stream().filter(solver -> !(pAgainstBest(solver) < Significance.LEVEL)).toList();
  }

  /** Returns the problems that every setting has run. */
  SharedProblems runByAll() {
    return wasRaced()
        ? new SharedProblems(comparison.rows, List.copyOf(points.keySet()), comparison.common)
        : comparison.shared;
  }

  /** Returns what each parameter and each pair explains, on those problems. */
  List<Effects.Effect> effects() {
    SharedProblems problems = runByAll();
    if (points.size() < 2 || problems.labels.isEmpty()) {
      return List.of();
    }
    List<Effects.Factor> factors = new ArrayList<>();
    for (Manifest.Axis axis : grid.axes()) {
      int a = factors.size();
      boolean isOrdered = axis.values().stream().allMatch(Decimals::isNumber);
      List<String> order =
          isOrdered
              ? axis.values().stream()
                  .sorted(Comparator.comparingDouble(Double::parseDouble))
                  .toList()
              : axis.values();
      factors.add(
          new Effects.Factor(
              points.values().stream().map(point -> order.indexOf(point.get(a))).toList(),
              isOrdered));
    }
    return Effects.of(
        points.keySet().stream()
            .map(solver -> problems.logs(solver, cost, comparison.failureCost(cost)))
            .toArray(double[][]::new),
        factors,
        problems.families);
  }

  /** Returns a setting as in θ = 0.1, ω = 8. */
  String describe(String solver) {
    return points.containsKey(solver)
        ? describe(requireNonNull(points.get(solver)), 0)
        : comparison.names.full(solver);
  }

  /** Returns values of the axes from one on, in the same way. */
  String describe(List<String> values, int firstAxis) {
    return IntStream.range(0, values.size())
        .mapToObj(a -> Symbols.of(grid.axes().get(firstAxis + a).key()) + " = " + values.get(a))
        .collect(joining(", "));
  }

  String referenceName() {
    return reference.isEmpty()
        ? "the average setting"
        : reference.equals(defaults) ? "the defaults" : comparison.names.full(reference.get());
  }
}

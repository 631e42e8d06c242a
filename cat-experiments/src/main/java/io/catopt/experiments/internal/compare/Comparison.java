package io.catopt.experiments.internal.compare;

import io.catopt.api.InputException;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.run.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Uphill;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.store.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs by solver and problem, and what a failure costs. */
public final class Comparison {
  /** More curves or columns than this cannot be told apart. */
  static final int MOST_SHOWN = 12;

  final Manifest manifest;
  final List<String> problems;
  final Set<String> outside = new HashSet<>();
  final List<String> remarks = new ArrayList<>();
  private final Map<String, Map<String, RunRecord>> bySolver = new LinkedHashMap<>();
  private final Map<Cost, Double> largest = new EnumMap<>(Cost.class);

  /** Starts from a result folder. */
  public Comparison(Results results) {
    manifest = results.manifest();
    problems = manifest.problems().stream().map(Manifest.Item::label).toList();
    manifest.solvers().forEach(solver -> bySolver.put(solver.label(), new LinkedHashMap<>()));
    List<RunRecord> runs = results.all();
    runs.forEach(run -> add(run.solver(), run.problem(), run));
    bySolver.values().removeIf(Map::isEmpty);
    Uphill.remark(runs, "These are counted apart, and cost what a failure does.")
        .ifPresent(remarks::add);
    int lacking = manifest.withShard(Manifest.Shard.WHOLE).keys().size() - runs.size();
    if (lacking > 0) {
      remarks.add(
          lacking
              + " pairs of a problem and a solver have not been run. Each solver's figures are over"
              + " the problems that it has.");
    }
  }

  private void add(String solver, String problem, RunRecord run) {
    bySolver.computeIfAbsent(solver, unused -> new LinkedHashMap<>()).put(problem, run);
    for (Cost cost : Cost.values()) {
      largest.merge(cost, cost.of(run) > 0 ? cost.of(run) : 0, Math::max);
    }
  }

  /**
   * Adds outside runs. Each goes to the problem with its label, or else to the only one of its
   * name.
   */
  public void include(List<RunRecord> runs, Path file) {
    Map<String, List<String>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    problems.forEach(
        label ->
            byName
                .computeIfAbsent(Spec.parse(label).name(), unused -> new ArrayList<>())
                .add(label));
    problems.forEach(label -> byName.put(label, List.of(label)));
    Set<String> taken = new HashSet<>(bySolver.keySet());
    int matched = 0;
    for (RunRecord run : runs) {
      List<String> labels = byName.getOrDefault(run.problem(), List.of());
      if (labels.size() == 1) {
        String solver =
            taken.contains(run.solver())
                ? run.solver() + " (" + file.getFileName() + ")"
                : run.solver();
        add(solver, labels.get(0), run);
        outside.add(solver);
        matched++;
      }
    }
    if (matched == 0) {
      throw new InputException(
          file + ": none of its problems is one of this folder's, such as " + problems.get(0));
    }
    remarks.add(
        matched
            + " of the "
            + runs.size()
            + " rows of "
            + file.getFileName()
            + " are included. They were measured elsewhere, and are matched by problem name, so"
            + " their times are not comparable.");
  }

  List<String> solvers() {
    return List.copyOf(bySolver.keySet());
  }

  Map<String, RunRecord> runs(String solver) {
    return bySolver.getOrDefault(solver, Map.of());
  }

  long count(String solver, Predicate<RunRecord> test) {
    return runs(solver).values().stream().filter(test).count();
  }

  /** Returns the costs that some run incurred. */
  List<Cost> costs() {
    return Stream.of(Cost.values()).filter(cost -> largest.getOrDefault(cost, 0.0) > 0).toList();
  }

  /** Returns what a failure is charged: the limit, or where there is none the largest cost seen. */
  double failureCost(Cost cost) {
    double seen = Math.max(cost.floor(), largest.getOrDefault(cost, 0.0));
    double iterations = Math.max(1, (double) manifest.limits().maxIterations());
    return switch (cost) {
      case SECONDS -> manifest.limits().timeLimit() > 0 ? manifest.limits().timeLimit() : seen;
      case HESSIAN_PRODUCTS -> Math.max(seen, iterations);
      default -> iterations;
    };
  }

  double[] charged(Collection<RunRecord> runs, Cost cost) {
    return cost.charged(List.copyOf(runs), failureCost(cost));
  }

  /** Returns a solver's geometric mean, or NaN if it has no runs or did not record this cost. */
  double mean(String solver, Cost cost) {
    return Estimate.geometricMeanOf(charged(runs(solver).values(), cost));
  }

  /** Returns all the solvers, or if they are too many, those with the fewest iterations. */
  List<String> shown() {
    Map<String, Double> means =
        solvers().stream()
            .collect(
                Collectors.toMap(
                    solver -> solver,
                    solver -> outside.contains(solver) ? 0 : mean(solver, Cost.ITERATIONS)));
    Set<String> best =
        solvers().stream()
            .sorted(Comparator.comparingDouble(solver -> means.getOrDefault(solver, 0.0)))
            .limit(MOST_SHOWN)
            .collect(Collectors.toSet());
    return solvers().stream().filter(best::contains).toList();
  }

  String shownRemark() {
    return bySolver.size() > MOST_SHOWN
        ? " Of "
            + bySolver.size()
            + " solvers, the "
            + MOST_SHOWN
            + " with the fewest iterations are shown."
        : "";
  }

  /**
   * Returns whether a solver ever pays a cost. A mean of what it never does would only count its
   * failures.
   */
  boolean pays(String solver, Cost cost) {
    return cost == Cost.SECONDS || runs(solver).values().stream().anyMatch(run -> cost.of(run) > 0);
  }
}

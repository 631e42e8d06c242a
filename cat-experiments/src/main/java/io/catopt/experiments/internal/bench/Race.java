package io.catopt.experiments.internal.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.plan.Plan;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.CostFormula;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Families;
import io.catopt.experiments.internal.stats.Racing;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.store.Store;
import io.catopt.experiments.internal.worker.Task;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;

/**
 * Runs the sweeps of a plan problem by problem, and drops the settings that are clearly beaten.
 * Every decision follows from the stored rows, so a race that is resumed comes the same way again.
 */
final class Race {

  private final Plan plan;
  private final Store store;
  private final List<List<String>> families;
  private final Set<String> dropped = new LinkedHashSet<>();

  Race(Plan plan, Store store, ToIntFunction<String> dimension) {
    this.plan = plan;
    this.store = store;
    List<String> problems = plan.problems().stream().map(ProblemSource::label).toList();
    List<String> names = Families.names(problems, dimension);
    // An order by checksum is as good as a shuffle, and more problems do not disturb it.
    Map<String, List<String>> shuffled = new TreeMap<>();
    for (int p = 0; p < problems.size(); p++) {
      shuffled
          .computeIfAbsent(Checksums.of(names.get(p)), unused -> new ArrayList<>())
          .add(problems.get(p));
    }
    this.families = List.copyOf(shuffled.values());
  }

  /**
   * Hands over those of these tasks that the race needs, round by round, and tells how many it
   * spares.
   */
  void run(List<Task> tasks, Consumer<List<Task>> runner, IntConsumer spared) {
    // Rows that are to be replaced come first, so that none is left stale behind a dropped setting.
    Map<Boolean, List<Task>> stored =
        tasks.stream()
            .collect(partitioningBy(task -> store.results().runs().containsKey(task.key())));
    List<Task> waiting = new ArrayList<>(requireNonNull(stored.get(false)));
    runner.accept(requireNonNull(stored.get(true)));
    int first = Racing.firstRound(families.size());
    List<List<String>> rounds = new ArrayList<>();
    rounds.add(families.subList(0, first).stream().flatMap(List::stream).toList());
    rounds.addAll(families.subList(first, families.size()));
    for (int r = 0; r < rounds.size(); r++) {
      Set<String> round = new HashSet<>(rounds.get(r));
      runner.accept(
          waiting.stream().filter(task -> round.contains(task.problem().label())).toList());
      waiting.removeIf(task -> round.contains(task.problem().label()));
      boolean hasDropped =
          r + 1 < rounds.size() && dropped.addAll(beaten(families.subList(0, first + r)));
      if (hasDropped || r == 0) {
        int before = waiting.size();
        waiting.removeIf(task -> dropped.contains(task.solver().label()));
        spared.accept(before - waiting.size());
        record(rounds);
      }
    }
  }

  private void record(List<List<String>> rounds) {
    Cost cost = cost(store.results().of(plan.manifest()));
    store.update(
        plan.manifest().sweeps().stream()
            .map(
                grid ->
                    new Manifest.Grid(
                        grid.solver(),
                        grid.axes(),
                        new Manifest.Race(
                            cost.label(),
                            rounds,
                            dropped.stream()
                                .filter(solver -> grid.pointOf(Spec.parse(solver)).isPresent())
                                .toList())))
            .toList());
  }

  /** The defaults run on, since the gain is measured against them. */
  private List<String> beaten(List<List<String>> seen) {
    List<String> beaten = new ArrayList<>();
    for (Manifest.Grid grid : plan.manifest().sweeps()) {
      List<String> running =
          plan.solvers().stream()
              .map(SolverSource::label)
              .filter(
                  solver ->
                      !dropped.contains(solver) && grid.pointOf(Spec.parse(solver)).isPresent())
              .toList();
      Racing.beaten(logCosts(running, seen)).stream()
          .map(running::get)
          .filter(solver -> !grid.isDefault(Spec.parse(solver)))
          .forEach(beaten::add);
    }
    return beaten;
  }

  /** Returns each setting's mean log cost on each family. */
  private double[][] logCosts(List<String> settings, List<List<String>> seen) {
    List<RunRecord> all =
        settings.stream()
            .flatMap(solver -> seen.stream().flatMap(family -> runs(solver, family).stream()))
            .toList();
    Cost cost = cost(all);
    double failure = cost.ofFailure(List.of(plan.manifest().limits()), all);
    return settings.stream()
        .map(
            solver ->
                seen.stream()
                    .mapToDouble(
                        family ->
                            Math.log(
                                Estimate.geometricMeanOf(
                                    cost.charged(runs(solver, family), failure))))
                    .toArray())
        .toArray(double[][]::new);
  }

  private Cost cost(List<RunRecord> runs) {
    String formula = plan.race().orElseThrow();
    if (!formula.isEmpty()) {
      return CostFormula.parse(
          formula,
          store.results().runs().values().stream()
              .flatMap(run -> run.counters().keySet().stream())
              .collect(toSet()));
    }
    return runs.stream().anyMatch(Cost.ITERATIONS::isInferred)
        ? Cost.inPlaceOfIterations(runs)
        : Cost.ITERATIONS;
  }

  private List<RunRecord> runs(String solver, List<String> problems) {
    return problems.stream()
        .map(
            problem ->
                requireNonNull(store.results().runs().get(new RunRecord.Key(problem, solver))))
        .toList();
  }
}

package io.catopt.experiments.internal.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.worker.Task;
import io.catopt.problems.Suite;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An experiment resolved to its exact problems and solvers.
 *
 * @param entries the suite's entry of each problem that has one, by label
 * @param race as in {@link Design}
 */
public record Plan(
    List<ProblemSource> problems,
    Map<String, Suite.Entry> entries,
    List<SolverSource> solvers,
    Manifest manifest,
    Recording recording,
    Optional<String> race) {
  /** Returns the runs of this plan's shard, by problem and then by solver. */
  public List<Task> tasks() {
    Map<String, ProblemSource> sources =
        problems.stream().collect(toMap(ProblemSource::label, source -> source));
    Map<String, SolverSource> makers =
        solvers.stream().collect(toMap(SolverSource::label, source -> source));
    return manifest.keys().stream()
        .map(
            key ->
                new Task(
                    requireNonNull(sources.get(key.problem())),
                    requireNonNull(makers.get(key.solver())),
                    manifest.limits(),
                    recording))
        .toList();
  }

  /** Returns the part of it that one shard runs. */
  public Plan shard(Manifest.Shard shard) {
    return new Plan(problems, entries, solvers, manifest.withShard(shard), recording, race);
  }

  /** Returns it without some problems, each of which has a reason. */
  Plan without(Map<String, String> reasons) {
    Manifest rest =
        manifest.with(
            manifest.problems().stream()
                .filter(item -> !reasons.containsKey(item.label()))
                .toList(),
            manifest.solvers());
    rest.skipped().putAll(reasons);
    return new Plan(
        problems.stream().filter(source -> !reasons.containsKey(source.label())).toList(),
        entries,
        solvers,
        rest,
        recording,
        race);
  }
}

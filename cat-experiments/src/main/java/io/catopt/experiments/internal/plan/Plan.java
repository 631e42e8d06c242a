package io.catopt.experiments.internal.plan;

import static java.util.Objects.requireNonNull;

import io.catopt.experiments.internal.run.ProblemSource;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.worker.Task;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An experiment resolved to its exact problems and solvers. */
public record Plan(List<ProblemSource> problems, Manifest manifest, boolean traces) {
  /** Returns the runs of this plan's shard, by problem and then by solver. */
  public List<Task> tasks() {
    Map<String, ProblemSource> sources =
        problems.stream().collect(Collectors.toMap(ProblemSource::label, source -> source));
    return manifest.keys().stream()
        .map(
            key ->
                new Task(
                    requireNonNull(sources.get(key.problem())),
                    key.solver(),
                    manifest.limits(),
                    traces))
        .toList();
  }

  /** Returns the part of it that one shard runs. */
  public Plan shard(Manifest.Shard shard) {
    return new Plan(problems, manifest.withShard(shard), traces);
  }
}

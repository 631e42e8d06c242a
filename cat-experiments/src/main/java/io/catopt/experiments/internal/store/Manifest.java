package io.catopt.experiments.internal.store;

import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.run.Limits;
import io.catopt.experiments.internal.run.RunRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code experiment.json}: the experiment as resolved, and where it ran. Its components are the
 * stored format; docs/results.md describes them.
 *
 * @param skipped the grid points that were not run, with the reasons
 */
public record Manifest(
    int format,
    Limits limits,
    List<Item> problems,
    List<Item> solvers,
    List<Grid> sweeps,
    Map<String, String> skipped,
    Shard shard,
    List<Map<String, String>> provenance) {
  /** The format that this version writes. */
  public static final int FORMAT = 1;

  /** A problem or solver, with all its settings, defaults too, and the checksums of its inputs. */
  public record Item(String label, Map<String, String> settings, Map<String, String> checksums) {}

  /** The sweep over one solver. */
  public record Grid(String solver, List<Axis> axes) {}

  /** One swept key. */
  public record Axis(String key, List<String> values, String defaultValue) {}

  /** Part {@code index}, from 1, of {@code count}. */
  public record Shard(int index, int count) {
    /** An experiment that is not split. */
    public static final Shard WHOLE = new Shard(1, 1);

    @Override
    public String toString() {
      return index + "/" + count;
    }
  }

  /**
   * Returns this shard's runs. Each problem's solvers, and each solver's problems, go round the
   * shards.
   */
  public List<RunRecord.Key> keys() {
    List<RunRecord.Key> keys = new ArrayList<>();
    for (int p = 0; p < problems.size(); p++) {
      for (int s = 0; s < solvers.size(); s++) {
        long turn = (long) p * (solvers.size() % shard.count == 0 ? 1 : solvers.size()) + s;
        if (turn % shard.count == shard.index - 1) {
          keys.add(new RunRecord.Key(problems.get(p).label, solvers.get(s).label));
        }
      }
    }
    return keys;
  }

  /** Returns the same experiment as another shard. */
  public Manifest withShard(Shard other) {
    return new Manifest(format, limits, problems, solvers, sweeps, skipped, other, provenance);
  }

  /** Returns the same experiment with another provenance. */
  public Manifest withProvenance(List<Map<String, String>> other) {
    return new Manifest(format, limits, problems, solvers, sweeps, skipped, shard, other);
  }

  /** Returns why results of the two could not share a folder, if they could not. */
  Optional<String> conflict(Manifest asked) {
    return difference("", fields(limits, shard), fields(asked.limits, asked.shard))
        .or(() -> conflict(problems, asked.problems))
        .or(() -> conflict(solvers, asked.solvers))
        .or(
            () ->
                shard.count > 1 && !keys().equals(asked.keys())
                    ? Optional.of("a shard's problems and solvers cannot change")
                    : Optional.empty());
  }

  private static Map<String, String> fields(Limits limits, Shard shard) {
    return new TreeMap<>(
        Map.of(
            "--tol",
            limits.tolerance().toString(),
            "--max-iter",
            Long.toString(limits.maxIterations()),
            "--time-limit",
            limits.timeLimit() == 0 ? "none" : Parameter.format(limits.timeLimit()),
            "--threads",
            Integer.toString(limits.threads()),
            "--shard",
            shard.toString()));
  }

  private static Optional<String> conflict(List<Item> stored, List<Item> asked) {
    Map<String, Item> byLabel = byKey(stored, Item::label);
    return asked.stream()
        .flatMap(
            item ->
                Stream.ofNullable(byLabel.get(item.label))
                    .flatMap(
                        old ->
                            difference(item.label + ": ", old.settings, item.settings)
                                .or(
                                    () ->
                                        difference(
                                            item.label + ": the checksum of its ",
                                            old.checksums,
                                            item.checksums))
                                .stream()))
        .findFirst();
  }

  /** A key that only one side has is no difference: a later version may add a parameter. */
  private static Optional<String> difference(
      String prefix, Map<String, String> stored, Map<String, String> asked) {
    return stored.entrySet().stream()
        .filter(old -> !old.getValue().equals(asked.getOrDefault(old.getKey(), old.getValue())))
        .findFirst()
        .map(
            old ->
                prefix
                    + old.getKey()
                    + " was "
                    + old.getValue()
                    + " and is now "
                    + asked.get(old.getKey()));
  }

  /** Returns this experiment with what the other adds. */
  Manifest union(Manifest asked) {
    Map<String, String> allSkipped = new LinkedHashMap<>(skipped);
    allSkipped.putAll(asked.skipped);
    return new Manifest(
        FORMAT,
        limits,
        union(problems, asked.problems, Item::label),
        union(solvers, asked.solvers, Item::label),
        union(
            asked.sweeps, sweeps, grid -> grid.solver + grid.axes.stream().map(Axis::key).toList()),
        allSkipped,
        shard,
        union(provenance, asked.provenance, Object::toString));
  }

  private static <T> List<T> union(List<T> first, List<T> second, Function<T, String> key) {
    return List.copyOf(
        byKey(Stream.concat(first.stream(), second.stream()).toList(), key).values());
  }

  private static <T> Map<String, T> byKey(List<T> items, Function<T, String> key) {
    return items.stream()
        .collect(Collectors.toMap(key, item -> item, (first, later) -> first, LinkedHashMap::new));
  }
}

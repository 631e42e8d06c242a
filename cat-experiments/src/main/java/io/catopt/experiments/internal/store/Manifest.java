package io.catopt.experiments.internal.store;

import static java.util.stream.Collectors.toSet;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.inputs.Sources;
import io.catopt.experiments.internal.io.Added;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code experiment.json}: the experiment as resolved, and where it ran. Its components are the
 * stored format; docs/results.md describes them.
 *
 * @param skipped the grid points and problems that were not run, with the reasons
 * @param earlier the problems and solvers as they once were, by fingerprint
 * @param firstLimits the limits of the rows of format 1, if the folder began in that
 */
public record Manifest(
    int format,
    Limits limits,
    List<Item> problems,
    List<Item> solvers,
    List<Grid> sweeps,
    Map<String, String> skipped,
    Shard shard,
    List<Map<String, String>> provenance,
    Map<String, Item> earlier,
    @Nullable Limits firstLimits,
    @Added List<Ablation> ablations) {
  /** The format that this version writes. */
  public static final int FORMAT = 2;

  /**
   * A problem or solver, with all its settings, defaults too, and the checksums of its inputs.
   *
   * @param sources null if an earlier release described it
   */
  public record Item(
      String label,
      Map<String, String> settings,
      Map<String, String> checksums,
      @Added @Nullable Sources sources) {
    /** Creates one whose sources are not known. */
    public Item(String label, Map<String, String> settings, Map<String, String> checksums) {
      this(label, settings, checksums, null);
    }

    /** Returns it with other checksums. */
    public Item with(Map<String, String> otherChecksums) {
      return new Item(label, settings, otherChecksums, sources);
    }

    /** Returns a short digest of all but its label. */
    public String fingerprint() {
      return Checksums.of(Json.line(List.of(new TreeMap<>(settings), new TreeMap<>(checksums))))
          .substring(0, 16);
    }

    /** Returns what differs between this and a later version. A new parameter is no difference. */
    public Optional<String> changeTo(Item later) {
      return difference(settings, later.settings)
          .or(
              () ->
                  changed(checksums, later.checksums)
                      .map(old -> "its " + old.getKey() + " has changed"))
          .or(() -> resourceLackingIn(later).map(key -> "its " + key + " is gone"))
          .or(() -> later.resourceLackingIn(this).map(key -> "its " + key + " is new"));
    }

    private Optional<String> resourceLackingIn(Item other) {
      return checksums.keySet().stream()
          .filter(
              key ->
                  key.startsWith(Sources.RESOURCE)
                      && other.sources != null
                      && !other.checksums.containsKey(key))
          .findFirst();
    }
  }

  /** Returns the manifest of an experiment that has no past. */
  public static Manifest of(
      Limits limits,
      List<Item> problems,
      List<Item> solvers,
      List<Grid> sweeps,
      Map<String, String> skipped) {
    return new Manifest(
        FORMAT,
        limits,
        problems,
        solvers,
        sweeps,
        skipped,
        Shard.WHOLE,
        List.of(),
        Map.of(),
        null,
        List.of());
  }

  /**
   * The sweep over one solver.
   *
   * @param race null unless its settings were raced
   */
  public record Grid(String solver, List<Axis> axes, @Added @Nullable Race race) {
    /** Returns a solver's values on the axes, if it is a point of this grid. */
    public Optional<List<String>> pointOf(Spec spec) {
      Spec expected = Spec.parse(solver);
      List<String> point = new ArrayList<>();
      for (Axis axis : axes) {
        String value = spec.values().getOrDefault(axis.key, "");
        if (!axis.values.contains(value)) {
          return Optional.empty();
        }
        point.add(value);
        expected = expected.with(axis.key, value);
      }
      return expected.equals(spec) ? Optional.of(point) : Optional.empty();
    }

    /** Returns the default on each axis. */
    public List<String> defaults() {
      return axes.stream().map(Axis::defaultValue).toList();
    }

    /** Returns whether a solver is the swept one at its defaults. */
    public boolean isDefault(Spec spec) {
      return spec.equals(Spec.parse(solver)) || pointOf(spec).equals(Optional.of(defaults()));
    }
  }

  /**
   * One swept key.
   *
   * @param scale {@code linear} or {@code log} if its values are a sample of a range, and else
   *     empty
   */
  public record Axis(String key, List<String> values, String defaultValue, @Added String scale) {}

  /**
   * How far a race has got.
   *
   * @param cost what it goes by
   * @param rounds the problems of each, in the order in which they are run
   * @param dropped the settings that have been beaten
   */
  public record Race(String cost, List<List<String>> rounds, List<String> dropped) {}

  /**
   * The solvers between two others.
   *
   * @param origin {@code from} in the parameters of the ablation, which may be another solver's
   * @param target likewise for {@code to}
   */
  public record Ablation(
      String from, String to, String origin, String target, List<Change> changes) {
    /** Returns them all, the two ends first. */
    public List<String> solvers() {
      return Stream.concat(
              Stream.of(from, to, origin, target),
              changes.stream().flatMap(change -> Stream.of(change.added, change.removed)))
          .distinct()
          .toList();
    }
  }

  /** One difference, with the origin that has only it, and the target that lacks only it. */
  public record Change(String key, String before, String after, String added, String removed) {}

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
    return new Manifest(
        format,
        limits,
        problems,
        solvers,
        sweeps,
        skipped,
        other,
        provenance,
        earlier,
        firstLimits,
        ablations);
  }

  /** Returns the same experiment with another provenance. */
  public Manifest withProvenance(List<Map<String, String>> other) {
    return new Manifest(
        format,
        limits,
        problems,
        solvers,
        sweeps,
        skipped,
        shard,
        other,
        earlier,
        firstLimits,
        ablations);
  }

  /** Returns the same experiment with other problems and solvers. */
  public Manifest with(List<Item> otherProblems, List<Item> otherSolvers) {
    return new Manifest(
        format,
        limits,
        otherProblems,
        otherSolvers,
        sweeps,
        skipped,
        shard,
        provenance,
        earlier,
        firstLimits,
        ablations);
  }

  /** Returns it with other sweeps and ablations. */
  public Manifest withDesign(List<Grid> grids, List<Ablation> others) {
    return new Manifest(
        format,
        limits,
        problems,
        solvers,
        grids,
        skipped,
        shard,
        provenance,
        earlier,
        firstLimits,
        others);
  }

  /** Returns it under other limits. */
  public Manifest under(Limits other) {
    return new Manifest(
        format,
        other,
        problems,
        solvers,
        sweeps,
        skipped,
        shard,
        provenance,
        earlier,
        firstLimits,
        ablations);
  }

  /** Returns it with later versions of its own problems and solvers, and with nothing new. */
  public Manifest withVersionsOf(Manifest later) {
    return revisedBy(with(among(problems, later.problems), among(solvers, later.solvers)));
  }

  private static List<Item> among(List<Item> own, List<Item> later) {
    Set<String> labels = own.stream().map(Item::label).collect(toSet());
    return later.stream().filter(item -> labels.contains(item.label)).toList();
  }

  /** Returns why another experiment cannot go into this one's folder, if it cannot. */
  Optional<String> obstacleTo(Manifest asked) {
    if (!shard.equals(asked.shard)) {
      return Optional.of("--shard was " + shard + " and is now " + asked.shard);
    }
    return shard.count > 1 && !keys().equals(asked.keys())
        ? Optional.of("a shard's problems and solvers cannot change")
        : Optional.empty();
  }

  /** Returns a setting, limit or checksum in which the two differ, if there is one. */
  Optional<String> differenceFrom(Manifest other) {
    return difference(limits.flags(), other.limits.flags())
        .or(() -> difference(problems, other.problems))
        .or(() -> difference(solvers, other.solvers));
  }

  private static Optional<String> difference(List<Item> stored, List<Item> asked) {
    Map<String, Item> byLabel = byKey(stored, Item::label);
    return asked.stream()
        .flatMap(
            item ->
                Stream.ofNullable(byLabel.get(item.label))
                    .flatMap(old -> old.changeTo(item).stream())
                    .map(change -> item.label + ": " + change))
        .findFirst();
  }

  private static Optional<String> difference(
      Map<String, String> stored, Map<String, String> asked) {
    return changed(stored, asked)
        .map(
            old ->
                old.getKey() + " was " + old.getValue() + " and is now " + asked.get(old.getKey()));
  }

  /** A key that only one side has is no difference: a later version may add a parameter. */
  private static Optional<Map.Entry<String, String>> changed(
      Map<String, String> stored, Map<String, String> asked) {
    return stored.entrySet().stream()
        .filter(old -> !old.getValue().equals(asked.getOrDefault(old.getKey(), old.getValue())))
        .findFirst();
  }

  /** Returns this experiment with what the other adds, and with the other's limits and versions. */
  public Manifest revisedBy(Manifest asked) {
    Map<String, String> allSkipped = new LinkedHashMap<>(skipped);
    Stream.concat(asked.problems.stream(), asked.solvers.stream())
        .forEach(item -> allSkipped.remove(item.label));
    allSkipped.putAll(asked.skipped);
    Map<String, Item> past = new LinkedHashMap<>(earlier);
    past.putAll(asked.earlier);
    return new Manifest(
        FORMAT,
        asked.limits,
        revised(problems, asked.problems, past),
        revised(solvers, asked.solvers, past),
        union(
            asked.sweeps, sweeps, grid -> grid.solver + grid.axes.stream().map(Axis::key).toList()),
        allSkipped,
        shard,
        union(provenance, asked.provenance, Object::toString),
        past,
        firstLimits != null ? firstLimits : asked.firstLimits,
        union(asked.ablations, ablations, ablation -> ablation.from + " " + ablation.to));
  }

  private static List<Item> revised(List<Item> stored, List<Item> asked, Map<String, Item> past) {
    Map<String, Item> items = byKey(stored, Item::label);
    for (Item item : asked) {
      Item old = items.put(item.label, item);
      if (old != null
          && !old.fingerprint().equals(item.fingerprint())
          && old.checksums.containsKey(Sources.CODE)) {
        past.put(old.fingerprint(), old);
      }
    }
    return List.copyOf(items.values());
  }

  private static <T> List<T> union(List<T> first, List<T> second, Function<T, String> key) {
    return List.copyOf(
        byKey(Stream.concat(first.stream(), second.stream()).toList(), key).values());
  }

  static <T> Map<String, T> byKey(List<T> items, Function<T, String> key) {
    return items.stream()
        .collect(Collectors.toMap(key, item -> item, (first, later) -> first, LinkedHashMap::new));
  }
}

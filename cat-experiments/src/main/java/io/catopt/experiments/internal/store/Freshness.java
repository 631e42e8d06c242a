package io.catopt.experiments.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.catopt.api.Status;
import io.catopt.experiments.internal.inputs.Inputs;
import io.catopt.experiments.internal.inputs.Sources;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.History;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.Origin;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges whether a stored row is what an experiment would give now. */
public final class Freshness {
  /** How a row stands. */
  public enum State {
    CURRENT,
    /** It is from format 1, so its code is unknown. All else about it is as asked. */
    UNRECORDED,
    /** It hit a limit that has since been raised. */
    CUT_SHORT,
    /** Something that made it has changed. */
    STALE
  }

  /** A row's state, and the reason unless it is current. */
  public record Verdict(State state, String reason) {
    /** That of a current row. */
    public static final Verdict CURRENT = new Verdict(State.CURRENT, "");
  }

  private record Version(Manifest.Item item, String fingerprint) {}

  private static final int MOST_NAMED = 3;

  private final Inputs inputs;
  private final Manifest manifest;
  private final Map<String, Version> problems;
  private final Map<String, Version> solvers;

  /** Judges by an experiment's limits, problems and solvers, and by the files that runs opened. */
  public Freshness(Manifest manifest, Path folder) {
    this.inputs = new Inputs(folder);
    this.manifest = manifest;
    this.problems = versions(manifest.problems());
    this.solvers = versions(manifest.solvers());
  }

  private static Map<String, Version> versions(List<Manifest.Item> items) {
    return items.stream()
        .collect(toMap(Manifest.Item::label, item -> new Version(item, item.fingerprint())));
  }

  /** Returns the origin of a row that is made now. */
  public Origin origin(RunRecord.Key key, Recording recording, boolean ignoreBounds) {
    return new Origin(
        requireNonNull(solvers.get(key.solver())).fingerprint,
        requireNonNull(problems.get(key.problem())).fingerprint,
        manifest.limits(),
        recording,
        ignoreBounds);
  }

  /** Returns where the plug-in of a row's solver or problem is now, or the empty text. */
  public String pluginOf(RunRecord row) {
    return Stream.of(
            requireNonNull(solvers.get(row.solver())), requireNonNull(problems.get(row.problem())))
        .flatMap(version -> Stream.ofNullable(version.item.sources()))
        .flatMap(sources -> inputs.pluginOf(sources).stream())
        .findFirst()
        .orElse("");
  }

  /** Judges a stored row. */
  public Verdict of(RunRecord row) {
    Origin origin = requireNonNull(row.madeBy());
    boolean unrecorded = FormatOne.made(origin);
    Version problem = requireNonNull(problems.get(row.problem()));
    Optional<String> change =
        tighterLimit(row, origin.limits())
            .or(
                () ->
                    change(origin.solver(), requireNonNull(solvers.get(row.solver())), unrecorded)
                        .map(what -> "the solver: " + what))
            .or(
                () ->
                    change(origin.problem(), problem, unrecorded)
                        .map(what -> "the problem: " + what))
            .or(() -> otherBounds(row, origin, problem.item.sources()))
            .or(
                () ->
                    Optional.ofNullable(row.opened())
                        .flatMap(opened -> inputs.change(opened, pluginOf(row))));
    if (change.isPresent()) {
      return new Verdict(State.STALE, change.get());
    }
    return raisedLimit(row, origin.limits())
        .map(limit -> new Verdict(State.CUT_SHORT, limit))
        .orElse(
            unrecorded
                ? new Verdict(
                    State.UNRECORDED, "an earlier catopt made it, and did not record its code")
                : Verdict.CURRENT);
  }

  private static Optional<String> otherBounds(
      RunRecord row, Origin origin, @Nullable Sources problem) {
    boolean differs =
        problem != null
            && problem.files().containsKey(Sources.SIF)
            && problem.ignoresBounds() != origin.ignoreBounds()
            && row.note().contains("bounds");
    return differs ? Optional.of("--ignore-bounds has changed") : Optional.empty();
  }

  private Optional<String> change(String fingerprint, Version now, boolean unrecorded) {
    if (fingerprint.equals(now.fingerprint)) {
      return Optional.empty();
    }
    Manifest.Item then = manifest.earlier().get(fingerprint);
    if (unrecorded) {
      // Its defaults are part of its code, which is not known.
      return Optional.ofNullable(then)
          .flatMap(old -> new Manifest.Item("", Map.of(), old.checksums()).changeTo(now.item));
    }
    return Optional.ofNullable(then)
        .flatMap(old -> old.changeTo(now.item))
        .or(() -> Optional.of("what it uses has changed"));
  }

  private Optional<String> tighterLimit(RunRecord row, Limits then) {
    Limits now = manifest.limits();
    if (!then.tolerance().equals(now.tolerance())) {
      return was("--tol", then);
    }
    if (then.threads() != now.threads()) {
      return was("--threads", then);
    }
    if (now.maxIterations() < Math.min(then.maxIterations(), row.iterations())) {
      return was("--max-iter", then);
    }
    return now.allowedSeconds() < Math.min(then.allowedSeconds(), row.seconds())
        ? was("--time-limit", then)
        : Optional.empty();
  }

  private Optional<String> raisedLimit(RunRecord row, Limits then) {
    Limits now = manifest.limits();
    if (row.status() == Status.ITERATION_LIMIT && now.maxIterations() > then.maxIterations()) {
      return was("--max-iter", then);
    }
    boolean timedOut = row.status() == Status.TIME_LIMIT || row.overdue();
    return timedOut && now.allowedSeconds() > then.allowedSeconds()
        ? was("--time-limit", then)
        : Optional.empty();
  }

  private Optional<String> was(String flag, Limits then) {
    return Optional.of(
        flag
            + " was "
            + then.flags().get(flag)
            + " and is now "
            + manifest.limits().flags().get(flag));
  }

  /** Returns whether a row has a {@link History}, which those of format 1 lack. */
  public static boolean hasHistory(RunRecord row) {
    return row.madeBy() != null && !FormatOne.made(row.madeBy());
  }

  /** Names the rows that have a reason, a line for each reason, or returns nothing. */
  public static List<String> describe(List<RunRecord> rows, Function<RunRecord, String> reasons) {
    Map<String, List<RunRecord>> byReason =
        rows.stream().collect(groupingBy(reasons, LinkedHashMap::new, Collectors.toList()));
    byReason.remove("");
    return byReason.entrySet().stream()
        .map(
            entry ->
                Words.count(entry.getValue().size(), "run")
                    + " of "
                    + solvers(entry.getValue())
                    + " on "
                    + Words.some(entry.getValue().stream().map(RunRecord::problem))
                    + " ("
                    + entry.getKey()
                    + ")")
        .toList();
  }

  /** The settings of a sweep are counted, since their specs would fill a screen. */
  private static String solvers(List<RunRecord> rows) {
    Map<String, List<String>> byName =
        rows.stream()
            .map(RunRecord::solver)
            .distinct()
            .collect(
                groupingBy(
                    label -> label.replaceFirst("(?s):.*", ""),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return Words.some(
        byName.entrySet().stream()
            .flatMap(
                own ->
                    own.getValue().size() > MOST_NAMED
                        ? Stream.of(own.getValue().size() + " settings of " + own.getKey())
                        : own.getValue().stream()));
  }

  /** Returns whether a file on this machine has the checksum that a run found. */
  public boolean isSameHere(String file, String checksum) {
    return checksum.equals(inputs.checksumLike(checksum, Path.of(file)));
  }
}

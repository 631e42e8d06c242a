package io.catopt.experiments.internal.bench;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Status;
import io.catopt.api.provider.Names;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.plan.Plan;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.select.Patterns;
import io.catopt.experiments.internal.store.Freshness;
import io.catopt.experiments.internal.store.RedoMark;
import io.catopt.experiments.internal.store.Results;
import io.catopt.experiments.internal.worker.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a plan's runs are to be done in a folder, and why. */
final class Agenda {
  private static final List<String> KINDS = List.of("stale", "crashed", "failed");

  final List<Task> tasks = new ArrayList<>();

  private final Map<RunRecord, String> redone = new LinkedHashMap<>();
  private final Map<RunRecord, Freshness.Verdict> kept = new LinkedHashMap<>();
  private final Set<String> kinds = new HashSet<>();
  private final Set<String> solvers = new HashSet<>();
  private final Set<RunRecord.Key> alreadyRedone;
  private final boolean keepsStale;
  private int current;

  /** Takes the folder's rows under the manifest that the plan will give it. */
  Agenda(Plan plan, Results stored, Path folder, Revision options) {
    alreadyRedone = new RedoMark(folder, options.redo()).done();
    keepsStale = options.keepStale();
    List<String> labels = plan.solvers().stream().map(SolverSource::label).toList();
    for (String what : options.redo()) {
      List<String> named = Patterns.matching(what, labels);
      if (KINDS.contains(what.toLowerCase(Locale.ROOT))) {
        kinds.add(what.toLowerCase(Locale.ROOT));
      } else if (named.isEmpty()) {
        throw Names.unknown(
            "--redo", what, Stream.concat(KINDS.stream(), labels.stream()).toList());
      }
      solvers.addAll(named);
    }
    Freshness freshness = new Freshness(stored.manifest(), folder);
    plan.tasks().forEach(task -> consider(task, stored.runs().get(task.key()), freshness));
  }

  private void consider(Task task, @Nullable RunRecord row, Freshness freshness) {
    if (row == null) {
      tasks.add(task);
      return;
    }
    Freshness.Verdict verdict = freshness.of(row);
    String reason = reasonToRedo(task, row, verdict);
    if (!reason.isEmpty()) {
      tasks.add(task);
      redone.put(row, reason);
    } else if (verdict.state() == Freshness.State.CURRENT) {
      current++;
    } else {
      kept.put(row, verdict);
    }
  }

  private String reasonToRedo(Task task, RunRecord row, Freshness.Verdict verdict) {
    boolean isCurrent = verdict.state() == Freshness.State.CURRENT;
    boolean crashed = row.status() == Status.CRASHED;
    if (verdict.state() == Freshness.State.CUT_SHORT || (!isCurrent && kinds.contains("stale"))) {
      return verdict.reason();
    }
    boolean named =
        solvers.contains(row.solver())
            || (crashed && kinds.contains("crashed"))
            || (!row.solved() && kinds.contains("failed"));
    if (named && !(isCurrent && alreadyRedone.contains(row.key()))) {
      return "--redo";
    }
    Recording then = requireNonNull(row.madeBy()).recording();
    if (crashed || verdict.state() == Freshness.State.STALE) {
      return "";
    }
    if (task.recording().traces() && !then.traces()) {
      return "they have no traces";
    }
    if (task.recording().certify() && !then.certify()) {
      return "they were not certified";
    }
    if (row.converged()
        && task.recording().leastTime() > Math.max(then.leastTime(), row.seconds())) {
      return "--min-time is higher";
    }
    boolean nowRerun = task.recording().rerunLimit() > Math.max(then.rerunLimit(), row.seconds());
    return nowRerun && !row.history().allExact() ? "--rerun-limit is higher" : "";
  }

  /**
   * Returns why the rows that are known to be stale stop the plan, unless the user has made a
   * choice.
   */
  Optional<String> refusal(Path folder) {
    List<RunRecord> stale =
        kept.keySet().stream()
            .filter(row -> requireNonNull(kept.get(row)).state() == Freshness.State.STALE)
            .toList();
    if (!stale.isEmpty() && !keepsStale) {
      return Optional.of(
          folder
              + " holds stale rows:\n  "
              + String.join("\n  ", Freshness.describe(stale, this::whyStale))
              + "\n"
              + "Give --redo stale to run them again, or --keep-stale to keep them, marked as"
              + " stale.");
    }
    return Optional.empty();
  }

  private String whyStale(RunRecord row) {
    return requireNonNull(kept.get(row)).reason();
  }

  /** Returns what to tell the user before the runs. */
  List<String> lines(Path folder) {
    List<String> lines = new ArrayList<>();
    if (current + kept.size() > 0) {
      lines.add((current + kept.size()) + " runs are already in " + folder);
    }
    Freshness.describe(List.copyOf(kept.keySet()), this::whyStale)
        .forEach(line -> lines.add("keeping as stale " + line + "; --redo stale runs them again"));
    Freshness.describe(List.copyOf(redone.keySet()), row -> redone.getOrDefault(row, ""))
        .forEach(line -> lines.add("redoing " + line));
    return lines;
  }
}

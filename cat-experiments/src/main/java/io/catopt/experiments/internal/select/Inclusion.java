package io.catopt.experiments.internal.select;

import io.catopt.api.InputException;
import io.catopt.api.Status;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.store.Freshness;
import io.catopt.problems.Variation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Matches the rows of an outside file with the folders' problems, and says what it did. */
public final class Inclusion {
  private final Rows rows;
  private final String file;
  private final Map<String, Set<String>> byLabel = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Set<String>> byValue = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Inclusion(Rows rows, Path file) {
    this.rows = rows;
    this.file = String.valueOf(file.getFileName());
    for (String label : rows.problems) {
      Spec spec = Spec.parse(label);
      if (Variation.plain(spec).equals(spec)) {
        byLabel.computeIfAbsent(spec.name(), unused -> new HashSet<>()).add(label);
        Stream.ofNullable(spec.values().get("problem"))
            .forEach(name -> byValue.computeIfAbsent(name, unused -> new HashSet<>()).add(label));
      }
    }
    rows.problems.forEach(label -> byLabel.put(label, Set.of(label)));
  }

  /**
   * Adds a file's rows. Each goes to the problem with its label, or else to the only one of its
   * name.
   */
  public static void add(Rows rows, Path file, Tolerance tolerance) {
    new Inclusion(rows, file).add(OutsideResults.read(file), tolerance);
  }

  private void add(List<RunRecord> given, Tolerance tolerance) {
    Set<String> taken = new HashSet<>(rows.solvers);
    Map<RunRecord, String> dropped = new LinkedHashMap<>();
    List<String> guessed = new ArrayList<>();
    List<RunRecord> loose = new ArrayList<>();
    for (RunRecord run : given) {
      Set<String> labels =
          byLabel.getOrDefault(run.problem(), byValue.getOrDefault(run.problem(), Set.of()));
      String solver =
          taken.contains(run.solver()) ? run.solver() + " (" + file + ")" : run.solver();
      RunRecord.Key key = new RunRecord.Key(labels.stream().findFirst().orElse(""), solver);
      String obstacle = obstacle(run, labels, key);
      if (!obstacle.isEmpty()) {
        dropped.put(run, obstacle);
        continue;
      }
      if (!byLabel.containsKey(run.problem())) {
        guessed.add(run.problem() + " as " + key.problem());
      }
      boolean falseClaim =
          run.converged() && !tolerance.isAuto() && run.gradientNorm() > tolerance.bound();
      if (falseClaim) {
        loose.add(run);
      }
      rows.runs.put(
          key,
          (falseClaim ? run.cutAt(Status.STALLED, "loose_tolerance", run.end()) : run).with(key));
      rows.stale.put(key, run.note());
      rows.solvers.add(solver);
      rows.outside.add(solver);
    }
    if (dropped.size() == given.size()) {
      throw new InputException(
          file
              + ": none of its problems is one of this folder's, such as "
              + rows.problems().get(0));
    }
    rows.remarks.add(
        (given.size() - dropped.size())
            + " of the "
            + given.size()
            + " rows of "
            + file
            + " are included. They were measured elsewhere, and are matched by problem name, so"
            + " their times are not comparable.");
    Freshness.describe(List.copyOf(dropped.keySet()), run -> dropped.getOrDefault(run, ""))
        .forEach(line -> rows.remarks.add("Not included from " + file + ": " + line + "."));
    if (!guessed.isEmpty()) {
      rows.remarks.add(
          "From " + file + ", these names are taken: " + Words.some(guessed.stream()) + ".");
    }
    Freshness.describe(loose, run -> "the gradient norm is above " + tolerance)
        .forEach(
            line ->
                rows.remarks.add(
                    "Failures, although " + file + " calls them converged: " + line + "."));
  }

  private String obstacle(RunRecord run, Set<String> labels, RunRecord.Key key) {
    if (labels.size() != 1) {
      return labels.isEmpty() ? "no problem has that name" : "several problems have that name";
    }
    int n = rows.dimension(key.problem());
    if (run.n() >= 0 && n >= 0 && run.n() != n) {
      return "its n is another";
    }
    return rows.runs.containsKey(key) ? "another row is for the same problem" : "";
  }
}

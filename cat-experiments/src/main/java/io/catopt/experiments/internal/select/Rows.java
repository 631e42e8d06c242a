package io.catopt.experiments.internal.select;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.inputs.Sources;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.plan.Ranges;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.store.Freshness;
import io.catopt.experiments.internal.store.LastRequest;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.store.Present;
import io.catopt.experiments.internal.store.Results;
import io.catopt.problems.SifFile;
import io.catopt.problems.Suite;
import io.catopt.problems.Variation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rows of one or more folders and of outside files, with all that a reader must know of them.
 */
public final class Rows {
  final Map<RunRecord.Key, RunRecord> runs = new HashMap<>();
  final Set<String> problems = new LinkedHashSet<>();
  final Set<String> solvers = new LinkedHashSet<>();
  final Set<String> outside = new HashSet<>();
  final Set<RunRecord.Key> atWorseMinima = new HashSet<>();
  final List<String> remarks = new ArrayList<>();

  final Map<RunRecord.Key, String> stale = new HashMap<>();
  private final Map<String, Manifest.Item> problemVersions = new HashMap<>();
  private final Map<String, Manifest.Item> solverVersions = new HashMap<>();
  private final Map<RunRecord.Key, String> doubts = new HashMap<>();
  private final Map<String, Manifest.Item> shownAs = new HashMap<>();
  private final List<Manifest> manifests = new ArrayList<>();

  /** Returns whether a run converged, and then failed the test on f. */
  public boolean isAtWorseMinimum(RunRecord run) {
    return atWorseMinima.contains(run.key());
  }

  /** Returns the rows of one folder. */
  public static Rows of(Results results, Path folder) {
    return new Rows().add(results, folder, Expectation.NONE);
  }

  /**
   * Adds a folder. A solver that differs from an earlier folder's of its label gets the folder's
   * name too. Of two rows for one run the first stands, unless only that is stale.
   */
  public Rows add(Results results, Path folder, Expectation expected) {
    Manifest manifest = results.manifest();
    manifest.problems().forEach(problem -> addProblem(problem, folder));
    Map<String, String> names = new HashMap<>();
    for (Manifest.Item solver : manifest.solvers()) {
      boolean same =
          solverVersions
              .computeIfAbsent(solver.label(), unused -> solver)
              .fingerprint()
              .equals(solver.fingerprint());
      Path name = folder.toAbsolutePath().normalize().getFileName();
      String label = same ? solver.label() : solver.label() + " (" + name + ")";
      label = same || !solvers.contains(label) ? label : solver.label() + " (" + folder + ")";
      if (!same) {
        remarks.add(
            solver.label()
                + " has other code, settings or files in "
                + folder
                + ", and is shown as "
                + label
                + ".");
      }
      names.put(solver.label(), label);
      solvers.add(label);
      shownAs.putIfAbsent(label, solver);
    }
    addRuns(results, folder, expected, names);
    if (!expected.request().isEmpty() && LastRequest.differs(folder, expected.request())) {
      remarks.add(
          "The experiment file names other solvers or problems than when bench last ran it. These"
              + " rows are of the earlier ones; run bench again.");
    }
    if (!manifests.isEmpty() && !manifest.limits().equals(manifests.get(0).limits())) {
      remarks.add(
          folder + " was run under other limits than the first folder; the settings give both.");
    }
    manifests.add(manifest);
    return this;
  }

  private void addRuns(
      Results results, Path folder, Expectation expected, Map<String, String> names) {
    Present present = new Present(results.manifest(), folder, expected.plugins());
    Manifest now = present.manifest();
    Freshness freshness = new Freshness(now.under(expected.limits().apply(now.limits())), folder);
    List<RunRecord> repeated = new ArrayList<>();
    List<RunRecord> disagreeing = new ArrayList<>();
    for (RunRecord run : results.all()) {
      RunRecord.Key key = new RunRecord.Key(run.problem(), requireNonNull(names.get(run.solver())));
      String reason = freshness.of(run).reason();
      RunRecord first = runs.get(key);
      if (first != null) {
        boolean agrees = first.status() == run.status() && first.end().hasSameWork(run.end());
        (agrees ? repeated : disagreeing).add(run);
      }
      if (first == null || (reason.isEmpty() && !stale.getOrDefault(key, "").isEmpty())) {
        runs.put(key, key.equals(run.key()) ? run : run.with(key));
        stale.put(key, reason);
        doubts.put(key, reason.isEmpty() ? present.doubt(run, expected.justAsked()) : "");
      }
    }
    if (!repeated.isEmpty()) {
      remarks.add(
          Words.count(repeated.size(), "run")
              + " of "
              + folder
              + " repeat an earlier folder's, and count once.");
    }
    Freshness.describe(disagreeing, run -> "another status or other counts in " + folder)
        .forEach(
            line ->
                remarks.add(
                    "Warning: the folders disagree on "
                        + line
                        + ". The first folder's row counts, unless only that is stale; report on"
                        + " each folder alone to see both."));
  }

  /** Returns how a solver was described, unless its rows are from outside. */
  public Optional<Manifest.Item> item(String solver) {
    return Optional.ofNullable(shownAs.get(solver));
  }

  private void addProblem(Manifest.Item problem, Path folder) {
    problems.add(problem.label());
    Manifest.Item first = problemVersions.computeIfAbsent(problem.label(), unused -> problem);
    Map<String, String> files = new HashMap<>(first.checksums());
    files.keySet().removeIf(key -> key.equals(Sources.CODE) || key.startsWith(Sources.RESOURCE));
    new Manifest.Item("", first.settings(), files)
        .changeTo(problem)
        .ifPresent(
            change -> {
              throw new InputException(
                  problem.label()
                      + " is another problem in "
                      + folder
                      + " ("
                      + change
                      + "); report on the folders apart");
            });
    String remark = "The problems' code differs between " + folder + " and an earlier folder.";
    if (first.changeTo(problem).isPresent() && !remarks.contains(remark)) {
      remarks.add(remark);
    }
  }

  /** Returns the folders' manifests. */
  public List<Manifest> manifests() {
    return List.copyOf(manifests);
  }

  /** Returns the problems in their order. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** Returns the solvers in their order. */
  public List<String> solvers() {
    return List.copyOf(solvers);
  }

  /** Returns a row, if there is one. */
  public Optional<RunRecord> get(String problem, String solver) {
    return Optional.ofNullable(runs.get(new RunRecord.Key(problem, solver)));
  }

  /** Returns the rows on one problem. */
  public List<RunRecord> on(String problem) {
    return solvers.stream().flatMap(solver -> get(problem, solver).stream()).toList();
  }

  /** Returns all the rows, by problem and then by solver. */
  public List<RunRecord> all() {
    return problems.stream().flatMap(problem -> on(problem).stream()).toList();
  }

  /** Returns a problem's dimension, or -1. */
  public int dimension(String problem) {
    return on(problem).stream().mapToInt(RunRecord::n).max().orElse(-1);
  }

  /** Returns whether a solver's rows were measured elsewhere. */
  public boolean isOutside(String solver) {
    return outside.contains(solver);
  }

  /** Returns why a row is stale, or the empty text. */
  public String staleness(RunRecord run) {
    return stale.getOrDefault(run.key(), "");
  }

  /** Returns what a reader must know. */
  public List<String> remarks() {
    List<RunRecord> all = all();
    return Stream.of(
            Freshness.describe(all, this::staleness).stream().map(line -> "Stale: " + line + "."),
            Freshness.describe(all, run -> doubts.getOrDefault(run.key(), "")).stream()
                .map(line -> "Not checked for staleness: " + line + "."),
            remarks.stream())
        .flatMap(lines -> lines)
        .toList();
  }

  /** Keeps only the solvers and problems that a question selects. */
  public void select(Question question) {
    List<String> allSolvers = solvers();
    List<String> allProblems = problems();
    if (!question.solvers().isEmpty()) {
      solvers.clear();
      question
          .solvers()
          .forEach(pattern -> solvers.addAll(Patterns.required("solver", pattern, allSolvers)));
    }
    if (!question.problems().isEmpty() || !question.suites().isEmpty()) {
      problems.retainAll(chosenProblems(question, allProblems));
    }
    for (String pattern : question.without()) {
      List<String> either = Stream.concat(allSolvers.stream(), allProblems.stream()).toList();
      List<String> found = Patterns.required("solver or problem", pattern, either);
      found.forEach(solvers::remove);
      withAllStarts(found, allProblems).forEach(problems::remove);
    }
    if (question.leastDimension() > 0 || question.mostDimension() < Integer.MAX_VALUE) {
      problems.removeIf(
          problem ->
              dimension(problem) < question.leastDimension()
                  || dimension(problem) > question.mostDimension());
    }
    solvers.removeIf(
        solver -> problems.stream().allMatch(problem -> get(problem, solver).isEmpty()));
    if (solvers.isEmpty() && !runs.isEmpty()) {
      throw new InputException("the selection leaves no run; widen it");
    }
  }

  private Set<String> chosenProblems(Question question, List<String> all) {
    Set<String> chosen = new HashSet<>();
    question
        .problems()
        .forEach(pattern -> chosen.addAll(Patterns.required("problem", pattern, all)));
    for (Suite suite : question.suites()) {

      List<String> members = new ArrayList<>();
      for (Suite.Entry entry : suite.entries()) {
        List<Spec> specs = Ranges.expand(entry.problem());
        all.stream()
            .filter(
                label ->
                    specs.stream().anyMatch(spec -> isEntry(spec, Patterns.spec(label)))
                        && entry.allowsDimension(dimension(label)))
            .forEach(members::add);
      }
      if (members.isEmpty()) {
        throw new InputException(
            "no problem of the suite " + suite.name() + " is among the results");
      }
      chosen.addAll(members);
    }
    return withAllStarts(chosen, all);
  }

  /** An entry that is a path goes by its file's name. */
  private static boolean isEntry(Spec entry, Spec problem) {
    Spec named =
        Spec.named(
            SifFile.hasExtension(entry.name())
                ? SifFile.at(TextFile.path(entry.name())).name()
                : entry.name());
    for (Map.Entry<String, String> value : entry.values().entrySet()) {
      named = named.with(value.getKey(), value.getValue());
    }
    // A SIF file whose defaults are not the suite's gets more keys.
    return Patterns.covers(named, problem)
        && (Patterns.covers(Variation.plain(problem), named) || entry.name().matches("[A-Z0-9-]+"));
  }

  private static Set<String> withAllStarts(Collection<String> chosen, List<String> all) {
    Set<String> given = new HashSet<>(chosen);
    return all.stream()
        .filter(
            label ->
                given.contains(label)
                    || given.contains(Variation.fromAnyStart(Patterns.spec(label)).toString()))
        .collect(toSet());
  }
}

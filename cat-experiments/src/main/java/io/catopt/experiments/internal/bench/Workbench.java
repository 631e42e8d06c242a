package io.catopt.experiments.internal.bench;

import io.catopt.api.InputException;
import io.catopt.api.Status;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.plan.Plan;
import io.catopt.experiments.internal.plan.Planner;
import io.catopt.experiments.internal.report.ReportFiles;
import io.catopt.experiments.internal.row.Opened;
import io.catopt.experiments.internal.row.Origin;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.store.Freshness;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.store.Present;
import io.catopt.experiments.internal.store.Provenance;
import io.catopt.experiments.internal.store.RedoMark;
import io.catopt.experiments.internal.store.Results;
import io.catopt.experiments.internal.store.Store;
import io.catopt.experiments.internal.worker.Backend;
import io.catopt.experiments.internal.worker.Cluster;
import io.catopt.experiments.internal.worker.Task;
import io.catopt.experiments.internal.worker.WorkerSettings;
import io.catopt.experiments.internal.worker.Workers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code bench} and {@code reproduce} share: planning, and running what a folder lacks. */
public final class Workbench implements AutoCloseable {
  private final Terminal terminal;
  private final Workers workers;
  private final Planner planner;
  private final Backend backend;
  private final boolean onCluster;

  /** Starts no worker until one is needed. */
  public Workbench(
      Terminal terminal,
      Library library,
      WorkerSettings settings,
      @Nullable Integer jobs,
      Optional<Cluster> cluster) {
    this.terminal = terminal;
    this.workers = new Workers(jobs(jobs, settings.threads()), settings, terminal.err());
    this.planner = new Planner(library, settings.plugins(), workers);
    this.backend = cluster.map(remote -> remote.backend(settings)).orElse(workers);
    this.onCluster = cluster.isPresent();
  }

  private int jobs(@Nullable Integer asked, int threads) {
    int room = Math.max(1, Runtime.getRuntime().availableProcessors() / threads);
    if (asked != null && asked < 1) {
      throw new InputException("--jobs must be at least 1, but is " + asked);
    }
    if (asked != null && asked > room && threads > 1) {
      terminal
          .err()
          .println(
              "With "
                  + threads
                  + " threads each, this machine has room for "
                  + room
                  + " of the "
                  + asked
                  + " jobs.");
      return room;
    }
    return asked == null ? room : asked;
  }

  /** Resolves an experiment. */
  public Plan plan(Experiment experiment, Path folder) {
    return planner.plan(experiment, folder);
  }

  /** Returns a folder's rows, under today's versions of what the plan names and of all the rest. */
  private static Results stored(Plan plan, Path folder) {
    Results stored = Store.peek(folder, plan.manifest());
    Manifest rest =
        stored.runs().isEmpty()
            ? stored.manifest()
            : new Present(stored.manifest(), folder, List.of()).manifest();
    return new Results(rest.revisedBy(plan.manifest()), stored.runs());
  }

  /**
   * Stores the changes that a plan shows in the folder's own problems and solvers, since a report
   * cannot find them all. The rest of a plan that may yet be refused is not stored.
   */
  private void keepFindings(Plan plan, Path folder, Path pages) {
    Results stored = Store.peek(folder, plan.manifest());
    Manifest found =
        new Present(stored.manifest(), folder, List.of())
            .manifest()
            .withVersionsOf(plan.manifest());
    Freshness freshness = new Freshness(found, folder);
    if (stored.all().stream().anyMatch(row -> freshness.of(row).state() == Freshness.State.STALE)) {
      new Store(folder, found).close();
      retire(folder, pages);
    }
  }

  private void retire(Path folder, Path pages) {
    Stream.of(folder, pages)
        .distinct()
        .flatMap(place -> ReportFiles.retire(place).stream())
        .forEach(
            place ->
                terminal.err().println("The last report is out of date, and is now in " + place));
  }

  /**
   * Refuses the plan if the folder cannot take it, or a problem that is still to run is bad.
   * Returns it without its suites' bad entries.
   *
   * @param pages the folder of the report on its rows
   */
  public Plan check(Plan plan, Path folder, Path pages, Revision revision) {
    Results stored = stored(plan, folder);
    // Every shard must leave out the same entries, so each makes all the problems.
    // A race needs all their sizes.
    boolean whole = plan.manifest().shard().count() == 1 && plan.race().isEmpty();
    List<ProblemSource> unchecked =
        whole
            ? new Agenda(plan, stored, folder, revision)
                .tasks.stream().map(Task::problem).distinct().toList()
            : plan.problems();
    Plan checked = planner.check(plan, unchecked, revision.anyVersion());
    Optional<String> refusal = new Agenda(checked, stored, folder, revision).refusal(folder);
    if (refusal.isPresent()) {
      keepFindings(checked, folder, pages);
      throw new InputException(refusal.get());
    }
    checked
        .manifest()
        .skipped()
        .forEach((what, reason) -> terminal.err().println("Skipping " + what + ": " + reason));
    return checked;
  }

  /** Returns the folder's rows for a plan, if it has them all. */
  public Optional<Results> finished(Plan plan, Path folder) {
    return Optional.of(stored(plan, folder))
        .filter(stored -> stored.runs().keySet().containsAll(plan.manifest().keys()));
  }

  /**
   * Does the plan's runs that the folder lacks or must redo, and returns all that it then holds.
   */
  public Results run(Plan plan, Path folder, Path pages, Revision revision, String title) {
    List<Map<String, String>> provenance =
        onCluster ? List.of() : List.of(where(Provenance.here(), "on this machine"));
    try (Store store =
        new Store(folder, stored(plan, folder).manifest().withProvenance(provenance))) {
      Agenda agenda = new Agenda(plan, store.results(), folder, revision);
      agenda.lines(folder).forEach(line -> terminal.err().println(title + ": " + line));
      List<Task> tasks = agenda.tasks;
      Freshness freshness = new Freshness(store.results().manifest(), folder);
      if (!tasks.isEmpty()
          || store.results().all().stream()
              .anyMatch(row -> !freshness.of(row).reason().isEmpty())) {
        retire(folder, pages);
        store.markTable();
      }
      RedoMark mark = new RedoMark(folder, revision.redo());
      if (!revision.redo().isEmpty()) {
        mark.begin();
      }
      Map<RunRecord.Key, Origin> awaited = new ConcurrentHashMap<>();
      tasks.forEach(
          task ->
              awaited.put(
                  task.key(),
                  freshness.origin(task.key(), task.recording(), task.problem().ignoreBounds())));
      Thread onInterrupt = new Thread(() -> interrupted(store, folder));
      Runtime.getRuntime().addShutdownHook(onInterrupt);
      try (Progress progress = new Progress(terminal, title, tasks.size())) {
        Consumer<List<Task>> runner = some -> execute(some, awaited, store, freshness, progress);
        if (plan.race().isPresent()) {
          terminal
              .err()
              .println(title + ": the race will spare those of the settings that are beaten");
          new Race(plan, store, planner::dimension).run(tasks, runner, progress::spare);
        } else {
          runner.accept(tasks);
        }
      } finally {
        forget(onInterrupt);
      }
      mark.end();
      return store.results();
    }
  }

  private void execute(
      List<Task> tasks,
      Map<RunRecord.Key, Origin> awaited,
      Store store,
      Freshness freshness,
      Progress progress) {
    if (!tasks.isEmpty()) {
      backend.run(
          tasks,
          node -> store.addProvenance(where(node, "on a node of a Spark cluster")),
          run ->
              Optional.ofNullable(awaited.remove(run.key()))
                  .ifPresent(origin -> keep(placed(run.with(origin), freshness), store, progress)));
    }
  }

  /**
   * Of the files that a node opened, only those that are the same here can be watched from here.
   */
  private RunRecord placed(RunRecord run, Freshness freshness) {
    Opened opened = run.opened();
    if (opened == null) {
      return run;
    }
    Map<String, String> files = new TreeMap<>(opened.files());
    boolean elsewhere =
        onCluster
            && files
                .entrySet()
                .removeIf(file -> !freshness.isSameHere(file.getKey(), file.getValue()));
    return run.with(new Opened(freshness.pluginOf(run), files, elsewhere));
  }

  private static Map<String, String> where(Map<String, String> machine, String place) {
    Map<String, String> facts = new LinkedHashMap<>(machine);
    facts.put("runs", place);
    return facts;
  }

  private void keep(RunRecord run, Store store, Progress progress) {
    if (store.add(List.of(run)) > 0) {
      if (run.status() == Status.CRASHED) {
        terminal
            .err()
            .println(run.solver() + " crashed on " + run.problem() + ": " + run.message());
      }
      progress.step();
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The runs are incomplete, so nothing further may be written or claimed. The JVM is halting.
      new CompletableFuture<>().join();
    }
  }

  @Override
  public void close() {
    workers.close();
  }

  private void interrupted(Store store, Path folder) {
    store.close();
    terminal
        .err()
        .printf("%nStopped. The finished runs are in %s, and the same command resumes.%n", folder);
  }
}

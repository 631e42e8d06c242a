package io.catopt.experiments.internal.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.UnavailableException;
import io.catopt.experiments.internal.bench.Workbench;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.plan.Plan;
import io.catopt.experiments.internal.report.ReportFiles;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.reproduce.Reproduction;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.store.Freshness;
import io.catopt.experiments.internal.store.Results;
import io.catopt.experiments.internal.worker.WorkerSettings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catopt reproduce}. */
@Command(
    name = "reproduce",
    sortOptions = false,
    description =
        "Rerun the CAT paper's experiments, and report each figure beside the published one. The"
            + " same command resumes.")
public final class ReproduceCommand implements Runnable {
  private final Terminal terminal;
  private final List<Reproduction> available;

  @Parameters(
      paramLabel = "EXPERIMENT",
      description =
          "hard, lds, completion, cutest, theta, scaling or revision (default all but revision).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Ausgrid's load file for completion; without it the data are synthetic.")
  private @Nullable Path data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go (default ${DEFAULT-VALUE}).")
  private Path out = Path.of("catopt-results");

  @Option(names = "--jobs", paramLabel = "N", description = "Runs at once (default the cores).")
  private @Nullable Integer jobs;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = LimitOptions.AnyNumber.class,
      description = "Most time for a run (default 10 for revision, and none for the others).")
  private @Nullable Double timeLimit;

  @Mixin private RevisionOptions revision = new RevisionOptions();
  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  @Inject
  ReproduceCommand(Terminal terminal, List<Reproduction> available) {
    this.terminal = terminal;
    this.available = available;
  }

  @Override
  public void run() {
    List<String> known = available.stream().map(Reproduction::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw Names.unknown("experiment", name, known);
      }
    }
    Library library = libraryOptions.open();
    try (Workbench workbench =
        new Workbench(
            terminal,
            library,
            new WorkerSettings(libraryOptions.plugins(), 1, WorkerSettings.DEFAULT_PATIENCE),
            jobs,
            Optional.empty())) {
      Map<Reproduction, Plan> plans = new LinkedHashMap<>();
      List<String> withoutFiles = new ArrayList<>();
      List<String> leftOut = new ArrayList<>();
      for (Reproduction reproduction : available) {
        Experiment experiment = reproduction.experiment(Optional.ofNullable(data));
        if (experiment.problems().stream().allMatch(problem -> library.isAbsent(problem.spec()))) {
          if (isChosen(reproduction)) {
            withoutFiles.add(reproduction.name());
          }
        } else if (isChosen(reproduction) || Results.existIn(folder(reproduction))) {
          plan(reproduction, experiment, workbench, leftOut)
              .ifPresent(plan -> plans.put(reproduction, plan));
        }
      }
      leftOut.addAll(0, withoutFiles(withoutFiles, library));
      if (plans.keySet().stream().noneMatch(this::isChosen)) {
        throw new InputException(String.join(" ", leftOut));
      }
      leftOut.forEach(terminal.err()::println);
      runAll(plans, workbench, leftOut);
    }
  }

  /** Writes the report before each slow experiment too, so that there is something to read. */
  private void runAll(Map<Reproduction, Plan> plans, Workbench workbench, List<String> leftOut) {
    Map<Reproduction, Section> finished = new HashMap<>();
    List<Reproduction> waiting = new ArrayList<>(plans.keySet());
    waiting.sort(
        Comparator.comparing(reproduction -> isChosen(reproduction) && reproduction.isSlow()));
    while (!waiting.isEmpty()) {
      Reproduction next = waiting.get(0);
      if (isChosen(next) && next.isSlow() && !finished.isEmpty()) {
        String unfinished =
            "Not finished yet: "
                + waiting.stream().map(Reproduction::name).collect(joining(", "))
                + ". Reload this page later, or repeat the command if it was stopped.";
        terminal
            .err()
            .println(
                "The report so far: "
                    + write(
                        finished, Stream.concat(leftOut.stream(), Stream.of(unfinished)).toList()));
      }
      Plan plan = requireNonNull(plans.get(waiting.remove(0)));
      // What an earlier command left in the folder stays in the report.
      (isChosen(next)
              ? Optional.of(workbench.run(plan, folder(next), out, revision.get(), next.name()))
              : workbench.finished(plan, folder(next)))
          .ifPresent(results -> finished.put(next, section(next, plan, results)));
    }
    terminal.out().println("Report: " + write(finished, leftOut));
  }

  private Path write(Map<Reproduction, Section> finished, List<String> absent) {
    List<Section> sections = new ArrayList<>();
    available.forEach(
        reproduction -> Stream.ofNullable(finished.get(reproduction)).forEach(sections::add));
    if (!absent.isEmpty()) {
      sections.add(
          new Section("Not run", absent.stream().<Section.Block>map(Section.Notice::new).toList()));
    }
    return ReportFiles.write(out, "The CAT paper, reproduced", sections);
  }

  private boolean isChosen(Reproduction reproduction) {
    return names.isEmpty() ? reproduction.isUsual() : names.contains(reproduction.name());
  }

  private Path folder(Reproduction reproduction) {
    return out.resolve(reproduction.name());
  }

  /** Returns an experiment's plan if this machine has what it needs, and else adds the reason. */
  private Optional<Plan> plan(
      Reproduction reproduction, Experiment experiment, Workbench workbench, List<String> leftOut) {
    try {
      LimitOptions limits = new LimitOptions();
      limits.timeLimit = timeLimit;
      Plan plan =
          workbench.plan(experiment.under(limits.over(experiment.limits())), folder(reproduction));
      return Optional.of(
          isChosen(reproduction)
              ? workbench.check(plan, folder(reproduction), out, revision.get())
              : plan);
    } catch (UnavailableException e) {
      leftOut.add(
          "The experiment " + reproduction.name() + " was left out. " + e.getMessage() + ".");
      return Optional.empty();
    }
  }

  private Section section(Reproduction reproduction, Plan plan, Results results) {
    List<RunRecord> rows = results.of(plan.manifest());
    Section section = reproduction.section(plan.manifest().limits(), rows);
    Freshness freshness = new Freshness(results.manifest(), folder(reproduction));
    Stream<Section.Block> stale =
        Freshness.describe(rows, row -> freshness.of(row).reason()).stream()
            .map(line -> new Section.Notice("Stale: " + line + "."));
    return new Section(section.title(), Stream.concat(stale, section.blocks().stream()).toList());
  }

  private List<String> withoutFiles(List<String> experiments, Library library) {
    if (experiments.isEmpty()) {
      return List.of();
    }
    String advice =
        "No SIF file was found for "
            + String.join(" and ", experiments)
            + ". "
            + library.sifAdvice();
    if (!names.isEmpty()) {
      throw new InputException(advice);
    }
    return List.of(advice);
  }
}

package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.UnavailableException;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.plan.Plan;
import io.catopt.experiments.internal.report.ReportFiles;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.reproduce.Reproduction;
import io.catopt.experiments.internal.run.Library;
import io.catopt.experiments.internal.store.Results;
import io.catopt.experiments.internal.worker.WorkerSettings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      description = "hard, lds, completion, cutest, theta or scaling (default all).")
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
    List<Section> sections = new ArrayList<>();
    try (Workbench workbench =
        new Workbench(
            terminal,
            library,
            new WorkerSettings(libraryOptions.plugins(), 1, WorkerSettings.DEFAULT_PATIENCE),
            jobs,
            Optional.empty())) {
      Map<Reproduction, Plan> plans = new LinkedHashMap<>();
      List<String> withoutFiles = new ArrayList<>();
      for (Reproduction reproduction : available) {
        Experiment experiment = reproduction.experiment(Optional.ofNullable(data), library);
        if (experiment.problems().isEmpty() && isChosen(reproduction)) {
          withoutFiles.add(reproduction.name());
        } else if (!experiment.problems().isEmpty()
            && (isChosen(reproduction) || Results.existIn(folder(reproduction)))) {
          plans.put(reproduction, workbench.plan(experiment));
        }
      }
      List<String> leftOut = new ArrayList<>(withoutFiles(withoutFiles, library));
      plans
          .entrySet()
          .removeIf(
              entry ->
                  isChosen(entry.getKey())
                      && !canRun(entry.getKey(), entry.getValue(), workbench, leftOut));
      if (plans.keySet().stream().noneMatch(this::isChosen)) {
        throw new InputException(String.join(" ", leftOut));
      }
      leftOut.forEach(terminal.err()::println);
      plans.forEach(
          (reproduction, plan) -> {
            // What an earlier command left in the folder stays in the report.
            Results results =
                isChosen(reproduction)
                    ? workbench.run(plan, folder(reproduction), reproduction.name())
                    : Results.read(folder(reproduction));
            if (results.cover(plan.manifest())) {
              sections.add(
                  reproduction.section(plan.manifest().limits(), results.of(plan.manifest())));
            }
          });
      if (!leftOut.isEmpty()) {
        sections.add(
            new Section(
                "Not run", leftOut.stream().<Section.Block>map(Section.Notice::new).toList()));
      }
    }
    terminal
        .out()
        .println("Report: " + ReportFiles.write(out, "The CAT paper, reproduced", sections));
  }

  private boolean isChosen(Reproduction reproduction) {
    return names.isEmpty() || names.contains(reproduction.name());
  }

  private Path folder(Reproduction reproduction) {
    return out.resolve(reproduction.name());
  }

  /** Returns whether this machine has what an experiment needs, and else adds the reason. */
  private boolean canRun(
      Reproduction reproduction, Plan plan, Workbench workbench, List<String> leftOut) {
    try {
      workbench.check(plan, folder(reproduction));
      return true;
    } catch (UnavailableException e) {
      leftOut.add(
          "The experiment " + reproduction.name() + " was left out. " + e.getMessage() + ".");
      return false;
    }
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

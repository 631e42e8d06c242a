package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.plan.ExperimentFile;
import io.catopt.experiments.internal.run.Library;
import io.catopt.experiments.internal.worker.WorkerSettings;
import io.catopt.problems.Suite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code bench} that an experiment file can give too. */
final class BenchOptions {
  @Option(
      names = "--suite",
      paramLabel = "NAME",
      description = "A suite of problems. Repeatable; with no problem at all, the suite mgh.")
  List<String> suites = new ArrayList<>();

  @Option(
      names = "--problem",
      paramLabel = "PROBLEM",
      description = "A problem; a whole number may be a range, as in lds:seed=1..60. Repeatable.")
  List<String> problems = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "SPEC",
      description = "A solver. Repeatable; by default cat2, or cat if only it has the swept keys.")
  List<String> solvers = new ArrayList<>();

  @Option(
      names = "--sweep",
      paramLabel = "KEY=V1,V2",
      description = "Values for a key of each solver that has it. Several make a grid.")
  List<String> sweeps = new ArrayList<>();

  @Mixin LimitOptions limits = new LimitOptions();

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description = "A run that finishes no iteration for this long has hung (default 600).")
  @Nullable Double patience;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Runs at once (default the cores over --threads).")
  @Nullable Integer jobs;

  @Option(names = "--traces", description = "Keep each run's history, for convergence plots.")
  boolean traces;

  @Option(
      names = "--ignore-bounds",
      description = "Solve SIF problems without the bounds that they declare.")
  boolean ignoreBounds;

  @Mixin LibraryOptions library = new LibraryOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. If it holds this experiment, the run resumes.")
  @Nullable Path out;

  /** The problems that came from a file, whose paths start at its folder. */
  private final List<Experiment.Wanted> fromFile = new ArrayList<>();

  /** Takes in an experiment file. A flag overrides its value, and adds to its list. */
  void include(Path file) {
    BenchOptions other = new BenchOptions();
    try {
      new CommandLine(other)
          .setExpandAtFiles(false)
          .parseArgs(ExperimentFile.flags(file).toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new InputException(
          file + ": " + String.valueOf(e.getMessage()).replace("option '--", "key '"), e);
    }
    suites.addAll(0, other.suites);
    solvers.addAll(0, other.solvers);
    sweeps.addAll(0, other.sweeps);
    library.plugins.addAll(0, other.library.plugins);
    traces |= other.traces;
    ignoreBounds |= other.ignoreBounds;
    other.problems.forEach(
        spec -> fromFile.add(new Experiment.Wanted(spec, file.resolveSibling(""), ignoreBounds)));
    limits.defaults = other.limits.over(limits.defaults);
    patience = patience != null ? patience : other.patience;
    jobs = jobs != null ? jobs : other.jobs;
    out = out != null ? out : other.out;
    library.sifFolder = library.sifFolder != null ? library.sifFolder : other.library.sifFolder;
  }

  WorkerSettings workerSettings() {
    if (patience != null && !(patience > 0)) {
      throw new InputException(
          "--patience must be a positive number of seconds, but is " + patience);
    }
    return new WorkerSettings(
        library.plugins(),
        limits.get().threads(),
        patience == null ? WorkerSettings.DEFAULT_PATIENCE : patience);
  }

  /** Returns the experiment. A suite's problems whose files are absent go to {@code missing}. */
  Experiment experiment(Library opened, List<String> missing) {
    List<Experiment.Wanted> wanted = new ArrayList<>();
    for (String name :
        suites.isEmpty() && problems.isEmpty() && fromFile.isEmpty() ? List.of("mgh") : suites) {
      Suite suite = Suite.named(name);
      List<Spec> present =
          suite.problems().stream().filter(spec -> opened.has(spec.name())).toList();
      if (present.isEmpty()) {
        throw new InputException(
            "no file of the suite " + name + " was found. " + opened.sifAdvice());
      }
      suite.problems().stream()
          .filter(spec -> !present.contains(spec))
          .forEach(spec -> missing.add(spec.toString()));
      present.forEach(
          spec ->
              wanted.add(
                  new Experiment.Wanted(
                      spec.toString(), Path.of(""), ignoreBounds || suite.ignoresBounds())));
    }
    wanted.addAll(fromFile);
    problems.forEach(spec -> wanted.add(new Experiment.Wanted(spec, Path.of(""), ignoreBounds)));
    return new Experiment(wanted, solvers, sweeps, limits.get(), traces);
  }
}

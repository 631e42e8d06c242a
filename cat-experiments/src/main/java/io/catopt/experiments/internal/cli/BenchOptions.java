package io.catopt.experiments.internal.cli;

import static java.util.Objects.requireNonNullElse;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.plan.Design;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.plan.ExperimentFile;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.worker.WorkerSettings;
import io.catopt.problems.Suite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code bench} that an experiment file can give too. */
final class BenchOptions {
  @Option(
      names = "--suite",
      paramLabel = "NAME|FILE",
      description =
          "A suite, or a text file that lists problems. Repeatable; with no problem at all, the"
              + " suite mgh.")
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
      description =
          "Values for a key of each solver that has it, or a range LOW:HIGH for --sample. Several"
              + " make a grid.")
  List<String> sweeps = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Fill the swept ranges evenly with N settings, and run the defaults too.")
  @Nullable Integer samples;

  @Option(
      names = "--race",
      description = "Stop running the swept settings that are clearly beaten.")
  boolean race;

  @Option(
      names = "--ablate",
      arity = "2",
      paramLabel = "FROM TO",
      hideParamSyntax = true,
      description = "Add each difference between two solvers alone, and remove it alone.")
  List<String> ablation = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "KEY=V1,V2",
      description =
          "Run every problem at each value of noise, units, rotate, factor, spread or seed."
              + " Repeatable.")
  List<String> variations = new ArrayList<>();

  @Option(
      names = "--certify",
      description =
          "Check each trust-region step against (6a-d), and report on each subproblem solver.")
  boolean certify;

  @Option(
      names = "--min-time",
      paramLabel = "SECONDS",
      converter = LimitOptions.AnyNumber.class,
      description =
          "Repeat a shorter run for this long, and keep its median time; 0.05 lets a report compare"
              + " the seconds of small problems.")
  @Nullable Double leastTime;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Run each problem from N starts: its own, and seeded ones nearby (default 1).")
  @Nullable Integer starts;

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

  @Option(
      names = "--rerun-limit",
      paramLabel = "SECONDS",
      description =
          "Repeat a run of less than this at each looser tolerance that would change its path, so"
              + " that report --tol is exact (default 1).")
  @Nullable Double rerunLimit;

  @Mixin RevisionOptions revision = new RevisionOptions();
  @Mixin LibraryOptions library = new LibraryOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. If it holds this experiment, the run resumes.")
  @Nullable Path out;

  /** The choices of an experiment file's table {@code report}. */
  final ReportOptions report = new ReportOptions();

  /** A checksum of the runs that the experiment file asks for, if there is one. */
  String runsOfFile = "";

  /** The suites and problems that came from a file, whose paths start at its folder. */
  private final List<Suite> suitesOfFile = new ArrayList<>();

  private final List<String> problemsOfFile = new ArrayList<>();
  private Path base = Path.of("");

  /** Takes in an experiment file. A flag overrides its value, and adds to its list. */
  void include(Path file) {
    BenchOptions other = new BenchOptions();
    ExperimentFile text = ExperimentFile.read(file);
    parse(other, text.flags(), file);
    runsOfFile = text.runsChecksum();
    parse(report, text.reportFlags(), file);
    base = file.resolveSibling("");
    report.base = base;
    other.suites.forEach(name -> suitesOfFile.add(Suite.find(name, base)));
    problemsOfFile.addAll(other.problems);
    solvers.addAll(0, other.solvers);
    sweeps.addAll(0, other.sweeps);
    library.plugins.addAll(0, other.library.plugins);
    revision.keepStale |= other.revision.keepStale;
    revision.anyVersion |= other.revision.anyVersion;
    revision.redo.addAll(other.revision.redo);
    starts = starts != null ? starts : other.starts;
    rerunLimit = rerunLimit != null ? rerunLimit : other.rerunLimit;
    traces |= other.traces;
    race |= other.race;
    certify |= other.certify;
    variations.addAll(0, other.variations);
    ablation = ablation.isEmpty() ? other.ablation : ablation;
    samples = samples != null ? samples : other.samples;
    leastTime = leastTime != null ? leastTime : other.leastTime;
    ignoreBounds |= other.ignoreBounds;
    limits.fallBackOn(other.limits);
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

  private static void parse(Object options, List<String> flags, Path file) {
    try {
      new CommandLine(options).setExpandAtFiles(false).parseArgs(flags.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new InputException(
          file + ": " + String.valueOf(e.getMessage()).replace("option '--", "key '"), e);
    }
  }

  Experiment experiment(Library opened) {
    if (starts != null && starts < 1) {
      throw new InputException("--starts must be at least 1, but is " + starts);
    }
    if (rerunLimit != null && !(rerunLimit >= 0)) {
      throw new InputException("--rerun-limit must be at least 0, but is " + rerunLimit);
    }
    if (leastTime != null && !(leastTime >= 0 && Double.isFinite(leastTime))) {
      throw new InputException("--min-time must be a number of seconds, but is " + leastTime);
    }
    List<Suite> chosen = new ArrayList<>(suitesOfFile);
    suites.forEach(name -> chosen.add(Suite.find(name, Path.of(""))));
    if (chosen.isEmpty() && problems.isEmpty() && problemsOfFile.isEmpty()) {
      chosen.add(Suite.named("mgh"));
    }
    List<Experiment.Wanted> wanted = new ArrayList<>();
    for (Suite suite : chosen) {
      if (suite.problems().stream().allMatch(spec -> opened.isAbsent(spec.toString()))) {
        throw new InputException(
            "no file of the suite " + suite.name() + " was found. " + opened.sifAdvice());
      }
      wanted.addAll(Experiment.Wanted.of(suite, ignoreBounds));
    }
    problemsOfFile.forEach(spec -> wanted.add(new Experiment.Wanted(spec, base, ignoreBounds)));
    problems.forEach(spec -> wanted.add(new Experiment.Wanted(spec, Path.of(""), ignoreBounds)));
    return new Experiment(
        wanted,
        requireNonNullElse(starts, 1),
        solvers,
        design(),
        base,
        limits.get(),
        new Recording(
            traces,
            requireNonNullElse(rerunLimit, Recording.USUAL_RERUN_LIMIT),
            certify,
            requireNonNullElse(leastTime, 0.0)));
  }

  private Design design() {
    if (samples != null && samples < 1) {
      throw new InputException("--sample must be at least 1, but is " + samples);
    }
    if (ablation.size() > 2) {
      throw new InputException("--ablate is given twice; run one ablation after the other");
    }
    return new Design(
        sweeps,
        requireNonNullElse(samples, 0),
        race ? Optional.of(report.costs.isEmpty() ? "" : report.costs.get(0)) : Optional.empty(),
        ablation,
        variations);
  }
}

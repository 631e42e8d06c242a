package io.catopt.experiments.internal.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.bench.Workbench;
import io.catopt.experiments.internal.compare.Reporting;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.plan.Plan;
import io.catopt.experiments.internal.select.Expectation;
import io.catopt.experiments.internal.select.Question;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.store.LastRequest;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.store.Results;
import io.catopt.experiments.internal.worker.Cluster;
import io.catopt.experiments.internal.worker.SparkDriver;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catopt bench}. */
@Command(
    name = "bench",
    sortOptions = false,
    description =
        "Run problems x solvers x sweeps into a result folder, and report. The same command"
            + " resumes.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  catopt bench --suite mgh --solver cat2 --solver arc --out results",
      "  catopt bench --solver cat --sweep theta=0,0.1 --sweep omega=2,8 --out sweep",
      "  catopt bench --sweep theta=0:0.5 --sweep omega=2:32 --sample 32 --race --out race",
      "  catopt bench --ablate cat cat2 --out ablation",
      "  catopt bench experiment.toml --redo stale"
    })
public final class BenchCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Optional<Cluster> cluster;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "An experiment in TOML or YAML, whose keys are these options' names.")
  private @Nullable Path file;

  @Mixin private BenchOptions options = new BenchOptions();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I, from 1, of N; 'catopt merge' joins the parts.")
  private String shard = "1/1";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Run on this Spark cluster, such as spark://host:7077.")
  private @Nullable String master;

  @Option(names = "--no-report", description = "Write results.csv only.")
  private boolean noReport;

  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec command;

  @Inject
  BenchCommand(Terminal terminal, Optional<Cluster> cluster) {
    this.terminal = terminal;
    this.cluster = cluster;
  }

  @Override
  public Integer call() {
    if (file != null) {
      options.include(file);
    }
    if (options.race && (master != null || cluster.isPresent() || shard().count() > 1)) {
      throw new InputException(
          "--race chooses each round's runs from the results of the last, so it cannot be split"
              + " into shards or sent to Spark. Race on one machine, or run the whole sweep there");
    }
    if (master != null && cluster.isEmpty()) {
      return SparkDriver.run(
          master, requireNonNull(command).root().commandLine().getParseResult().originalArgs());
    }
    Path out = options.out;
    if (out == null) {
      throw new InputException("name the result folder with --out DIR");
    }
    Manifest.Shard part = shard();
    Library library = options.library.open();
    Experiment experiment = options.experiment(library);
    Question question = options.report.question();
    Results results;
    Set<String> asked;
    try (Workbench workbench =
        new Workbench(terminal, library, options.workerSettings(), options.jobs, cluster)) {
      Plan plan =
          workbench.check(
              workbench.plan(experiment, out).shard(part), out, out, options.revision.get());
      asked =
          Stream.concat(
                  plan.solvers().stream().map(SolverSource::label),
                  plan.problems().stream().map(ProblemSource::label))
              .collect(toSet());
      results = workbench.run(plan, out, out, options.revision.get(), "bench");
    }
    if (file != null) {
      LastRequest.record(out, options.runsOfFile);
    }
    terminal.out().println("Results: " + out.resolve(Results.TABLE));
    boolean reports = !noReport && part.count() == 1;
    new Reporting(
            terminal,
            new Rows().add(results, out, new Expectation(List.of(), limits -> limits, asked, "")),
            reports ? options.report.included : List.of(),
            reports ? question : Question.PLAIN)
        .summarise(reports ? Optional.of(out) : Optional.empty());
    return 0;
  }

  private Manifest.Shard shard() {
    Matcher parts = Pattern.compile("([1-9]\\d{0,8})/([1-9]\\d{0,8})").matcher(shard);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw new InputException("--shard must be I/N with 1 <= I <= N, but is '" + shard + "'");
    }
    return new Manifest.Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }
}

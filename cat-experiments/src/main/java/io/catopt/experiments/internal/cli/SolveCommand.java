package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.core.Cat;
import io.catopt.core.TheoryCheck;
import io.catopt.experiments.internal.io.OutputFiles;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.run.Runner;
import io.catopt.experiments.internal.solve.IterationTable;
import io.catopt.experiments.internal.solve.RunPicture;
import io.catopt.experiments.internal.solve.SolveSummary;
import io.catopt.experiments.internal.solve.TraceFile;
import io.catopt.experiments.internal.store.Results;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catopt solve}. */
@Command(
    name = "solve",
    sortOptions = false,
    description = "Minimise one problem. Exits with 0 if the run converged, and 1 if not.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  catopt solve rosenbrock:n=10 --solver cat --json",
      "  catopt solve --expr \"n-5*log(n)\" --lower 0",
      "  catopt solve --expr \"(y-a*exp(-k*t))^2\" --data decay.csv --x0 a=1 --standard-errors"
    })
public final class SolveCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--solver",
      paramLabel = "SPEC",
      description = "The solver, such as cat:theta=0,subproblem=eigen (default ${DEFAULT-VALUE}).")
  private String solverSpec = "cat2";

  @Mixin private LimitOptions limitOptions = new LimitOptions();

  @Option(
      names = "--least-decrease",
      paramLabel = "SHARE",
      converter = LimitOptions.AnyNumber.class,
      description = "Also stop, as stalled, when a step lowers f by less than this share of it.")
  private Double leastDecrease = 0.0;

  @Option(
      names = "--certify",
      description = "Check conditions (6a-d) on every step, and report the worst margins.")
  private boolean certify;

  @Mixin private ErrorOptions errorOptions = new ErrorOptions();

  @Option(
      names = "--trace",
      paramLabel = "FILE.csv",
      description = "Write every iteration to this file.")
  private @Nullable Path traceFile;

  @Option(
      names = "--plot",
      paramLabel = "DIR",
      description =
          "Draw the run into this folder: f, the gradient, the radius, the ratio, the multiplier,"
              + " and for two variables the path.")
  private @Nullable Path plotFolder;

  @Option(names = "--json", description = "Print one JSON object, and no table.")
  private boolean json;

  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  /** Creates the command. */
  @Inject
  public SolveCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Library library = libraryOptions.open();
    Named<Solver> solver = library.solver(solverSpec);
    Named<Problem> problem = problemOptions.problem(library);
    double[] start = problemOptions.start(problem);

    Objective objective = problem.value().objective();
    if (!objective.bounds().isNone() && !solver.value().supportsBounds()) {
      throw new InputException(
          problem.spec()
              + " has bounds, which "
              + solver.spec()
              + " does not take. Choose cat2, cat, lm, newton-tr or lbfgs, or drop a SIF file's"
              + " bounds with --ignore-bounds");
    }
    errorOptions.check(objective);
    Options.Builder options =
        limitOptions.forOne(objective).options().leastDecrease(leastDecrease).certify(certify);
    IterationTable table =
        new IterationTable(
            terminal.out(), SolveSummary.heading(problem, start.length) + ", by " + solver.spec());
    if (!json) {
      options.listener(table);
    }
    Optional<TheoryCheck> theory =
        certify && !options.build().hasAutoTolerance()
            ? theoryCheck(solver.value(), objective, options.build().tolerance())
            : Optional.empty();
    theory.ifPresent(options::listener);
    RunPicture picture = plotFolder == null ? null : new RunPicture(start.length);
    if (plotFolder != null && picture != null) {
      if (Results.existIn(OutputFiles.folder(plotFolder))) {
        throw new InputException(
            "--plot " + plotFolder + " is a benchmark's folder; name a new one");
      }
      options.listener(picture);
    }
    Runner.Outcome outcome;
    try (TraceFile trace = traceFile == null ? null : new TraceFile(traceFile)) {
      if (trace != null) {
        options.listener(trace);
      }
      outcome = Runner.run(problem, start, solver, options.build());
    }
    table.finish();
    SolveSummary summary =
        new SolveSummary(
            outcome,
            objective,
            problemOptions.variables(),
            errorOptions.covariance(objective, outcome.result()),
            certify,
            theory,
            outsideProof(solver.value(), objective));
    terminal.out().println(json ? summary.json() : summary.text());
    if (plotFolder != null && picture != null) {
      Path page =
          picture.write(
              plotFolder,
              outcome.record(),
              objective,
              Tolerance.of(options.build()),
              problemOptions.variables(),
              terminal.err());
      terminal.err().println("Figures: " + page);
    }
    return outcome.record().converged() ? 0 : 1;
  }

  private static List<String> outsideProof(Solver solver, Objective objective) {
    return Stream.concat(
            solver.outsideProof().stream(),
            objective.bounds().isNone() ? Stream.empty() : Stream.of("bounds"))
        .toList();
  }

  /** Lemma 2 and Theorem 1 are about Algorithm 1, and need L and a lower bound. */
  private static Optional<TheoryCheck> theoryCheck(
      Solver solver, Objective objective, double tolerance) {
    if (!(solver instanceof Cat cat)
        || !cat.isAlgorithm1()
        || !objective.bounds().isNone()
        || objective.lipschitzConstant().isEmpty()
        || objective.lowerBound().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        cat.theory()
            .check(
                objective.lipschitzConstant().getAsDouble(),
                objective.lowerBound().getAsDouble(),
                tolerance));
  }
}

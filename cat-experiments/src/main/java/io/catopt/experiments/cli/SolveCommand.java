package io.catopt.experiments.cli;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.experiments.io.Terminal;
import io.catopt.experiments.run.Library;
import io.catopt.experiments.run.Named;
import io.catopt.experiments.run.Runner;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catopt solve}. */
@Command(
    name = "solve",
    sortOptions = false,
    description = "Minimise one problem. Exits with 0 if the run converged, and 1 if not.")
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
      names = "--certify",
      description = "Check conditions (6a-d) on every step, and report the worst margins.")
  private boolean certify;

  @Option(
      names = "--trace",
      paramLabel = "FILE.csv",
      description = "Write every iteration to this file.")
  private @Nullable Path traceFile;

  @Option(names = "--json", description = "Print one JSON object, and no table.")
  private boolean json;

  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  @Inject
  SolveCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Library library = libraryOptions.open();
    Options.Builder options = limitOptions.get().options().certify(certify);
    Named<Solver> solver = library.solver(solverSpec);
    Named<Problem> problem = problemOptions.problem(library);
    double[] start = problemOptions.start(problem);

    IterationTable table =
        new IterationTable(
            terminal.out(), SolveSummary.heading(problem, start.length) + ", by " + solver.spec());
    if (!json) {
      options.listener(table);
    }
    Runner.Outcome outcome;
    try (TraceFile trace = traceFile == null ? null : new TraceFile(traceFile)) {
      if (trace != null) {
        options.listener(trace);
      }
      outcome = Runner.run(problem, start, solver, options.build());
    }
    table.finish();
    SolveSummary summary = new SolveSummary(outcome, certify);
    terminal.out().println(json ? summary.json() : summary.text());
    return outcome.record().converged() ? 0 : 1;
  }
}

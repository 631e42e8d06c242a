package io.catopt.experiments.internal.cli;

import static java.util.Objects.requireNonNullElse;

import io.catopt.experiments.internal.select.Question;
import io.catopt.problems.Suite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code report}, which an experiment file can give in its table {@code report}. */
final class ReportOptions {
  @Option(
      names = "--solver",
      paramLabel = "PATTERN",
      description =
          "Show these solvers, in this order: a spec, a name, or text with *. Repeatable.")
  List<String> solvers = new ArrayList<>();

  @Option(
      names = "--problem",
      paramLabel = "PATTERN",
      description = "Take these problems. Repeatable.")
  List<String> problems = new ArrayList<>();

  @Option(
      names = "--suite",
      paramLabel = "NAME|FILE",
      description = "Take this suite's problems. Repeatable.")
  List<String> suites = new ArrayList<>();

  @Option(
      names = "--without",
      paramLabel = "PATTERN",
      description = "Leave these solvers or problems out. Repeatable.")
  List<String> without = new ArrayList<>();

  @Option(
      names = "--min-n",
      paramLabel = "N",
      description = "Take problems with at least N variables.")
  @Nullable Integer leastDimension;

  @Option(
      names = "--max-n",
      paramLabel = "N",
      description = "Take problems with at most N variables.")
  @Nullable Integer mostDimension;

  @Option(
      names = "--label",
      paramLabel = "SOLVER=LABEL",
      description = "Call a solver this. Repeatable.")
  List<String> labels = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "SOLVER",
      description = "Give ratios to this solver (default the first, or its sweep's defaults).")
  @Nullable String reference;

  @Option(
      names = "--tol",
      paramLabel = "EPS",
      converter = LimitOptions.AnyNumber.class,
      description = "Show what the runs would have cost at this looser power of ten.")
  @Nullable Double tolerance;

  @Option(
      names = "--f-tol",
      paramLabel = "TAU",
      converter = LimitOptions.AnyNumber.class,
      description = "More and Wild's test: solved means f <= least + TAU (f(x0) - least).")
  @Nullable Double valueTolerance;

  @Option(
      names = "--cost",
      paramLabel = "[NAME=]SUM",
      description =
          "A count, a solver's counter, or a sum such as functions+n*gradients. Repeatable; the"
              + " first leads (default every count).")
  List<String> costs = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "NAME",
      split = ",",
      description =
          "The columns of the table of problems: note, n, least_f, status, f, gradient_norm or"
              + " costs.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "RESULTS.csv",
      description =
          "Outside results to compare with: problem, solver, status and any of the costs."
              + " Repeatable.")
  List<Path> included = new ArrayList<>();

  /** Where the paths of its suites start. */
  Path base = Path.of("");

  /** Takes a file's choices for those that no flag gives. */
  void fallBackOn(ReportOptions file) {
    solvers = solvers.isEmpty() ? file.solvers : solvers;
    if (problems.isEmpty() && suites.isEmpty()) {
      problems = file.problems;
      suites = file.suites;
      base = file.base;
    }
    costs = costs.isEmpty() ? file.costs : costs;
    columns = columns.isEmpty() ? file.columns : columns;
    without.addAll(file.without);
    labels.addAll(0, file.labels);
    included.addAll(0, file.included);
    leastDimension = leastDimension != null ? leastDimension : file.leastDimension;
    mostDimension = mostDimension != null ? mostDimension : file.mostDimension;
    reference = reference != null ? reference : file.reference;
    tolerance = tolerance != null ? tolerance : file.tolerance;
    valueTolerance = valueTolerance != null ? valueTolerance : file.valueTolerance;
  }

  Question question() {
    return new Question(
        solvers,
        problems,
        without,
        suites.stream().map(name -> Suite.find(name, base)).toList(),
        requireNonNullElse(leastDimension, 0),
        requireNonNullElse(mostDimension, Integer.MAX_VALUE),
        labels,
        Optional.ofNullable(reference),
        Optional.ofNullable(tolerance),
        Optional.ofNullable(valueTolerance),
        costs,
        columns);
  }
}

package io.catopt.experiments.cli;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.experiments.run.Library;
import io.catopt.experiments.run.Named;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem of {@code solve} and {@code check}, and its starting point. */
final class ProblemOptions {
  @Parameters(
      paramLabel = "PROBLEM",
      description = "The problem, such as rosenbrock or lds:seed=3.")
  String problem = "";

  @Option(
      names = "--x0",
      paramLabel = "1,2|FILE",
      description =
          "The starting point: numbers with commas between, or a file with one row or column of"
              + " them.")
  @Nullable String start;

  Named<Problem> problem(Library library) {
    return library.problem(problem);
  }

  double[] start(Named<Problem> chosen) {
    double[] own = chosen.value().start();
    if (start == null) {
      return own;
    }
    double[] given = StartingPoint.read(start);
    if (given.length != own.length) {
      throw new InputException(
          "--x0 has "
              + given.length
              + " numbers, but "
              + chosen.spec()
              + " has "
              + own.length
              + " variables");
    }
    return given;
  }
}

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
      description =
          "The problem, such as rosenbrock, lds:seed=3, ARWHEAD:N=1000 or the path of a SIF file.")
  String problem = "";

  @Option(
      names = "--x0",
      paramLabel = "1,2|FILE",
      description =
          "The starting point: numbers with commas between, or a file with one row or column of"
              + " them.")
  @Nullable String start;

  @Option(
      names = "--ignore-bounds",
      description = "Solve a SIF problem without the bounds that it declares.")
  boolean ignoreBounds;

  Named<Problem> problem(Library library) {
    return library.problem(problem, ignoreBounds);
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

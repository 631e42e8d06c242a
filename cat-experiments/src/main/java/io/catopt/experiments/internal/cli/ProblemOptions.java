package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.run.Library;
import io.catopt.experiments.internal.run.Named;
import io.catopt.problems.autodiff.TextFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem of {@code solve} and {@code check}, and its starting point. */
final class ProblemOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM",
      description =
          "The problem, such as rosenbrock, lds:seed=3, ARWHEAD:N=1000 or the path of a SIF file.")
  @Nullable String problem;

  @Option(
      names = "--expr",
      paramLabel = "TEXT",
      description = "A function in place of PROBLEM, such as \"100*(y-x^2)^2 + (1-x)^2\".")
  @Nullable String expression;

  @Option(
      names = "--x0",
      paramLabel = "1,2|FILE",
      description =
          "The starting point: numbers, a file with one row or column of them, or for --expr"
              + " x=1,y=2 (default all 0).")
  @Nullable String start;

  @Option(
      names = "--ignore-bounds",
      description = "Solve a SIF problem without the bounds that it declares.")
  boolean ignoreBounds;

  private List<String> variables = List.of();

  Named<Problem> problem(Library library) {
    if (problem != null && expression == null) {
      return library.problem(problem, ignoreBounds);
    }
    if (problem != null || expression == null) {
      throw new InputException(
          "give a PROBLEM or --expr"
              + (problem == null ? "; 'catopt list problems' shows some" : ", not both"));
    }
    TextFunction function = TextFunction.parse(expression);
    Map<String, Double> values = new LinkedHashMap<>();
    if (start != null && start.contains("=")) {
      values.putAll(StartingPoint.named(start));
    } else {
      function.variables().forEach(name -> values.put(name, 0.0));
    }
    if (start == null && values.containsKey("e")) {
      throw new InputException(
          "write exp(x) for e^x; if e is a variable, give its start with --x0");
    }
    variables = List.copyOf(values.keySet());
    Problem made = function.problem(values);
    return new Named<>(
        Spec.named("expr"),
        start == null
            ? Problem.of(made::objective, made.start(), "started at 0; --x0 sets another start")
            : made);
  }

  /** Returns the names of an expression's variables, in the order of x; none for other problems. */
  List<String> variables() {
    return variables;
  }

  double[] start(Named<Problem> chosen) {
    double[] own = chosen.value().start();
    if (start == null || (expression != null && start.contains("="))) {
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

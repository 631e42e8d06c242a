package io.catopt.experiments.internal.cli;

import io.catopt.api.Bounds;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Named;
import io.catopt.problems.DataFile;
import io.catopt.problems.autodiff.TextFunction;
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
      names = "--data",
      paramLabel = "FILE",
      description =
          "Sum --expr over the rows of this table, whose header names its constants; - is standard"
              + " input.")
  @Nullable String data;

  @Option(
      names = "--skip-missing",
      description = "Leave out the rows of --data that lack a value which --expr needs.")
  boolean skipMissing;

  @Option(
      names = "--x0",
      paramLabel = "1,2|FILE",
      description =
          "The starting point: numbers, a file with one row or column of them, or for --expr"
              + " x=1,y=2 (default 0).")
  @Nullable String start;

  @Option(
      names = "--lower",
      paramLabel = "x=0,y=1",
      description =
          "Lower bounds: by name, a number for each variable or one for all, or a file. -inf is"
              + " none.")
  @Nullable String lower;

  @Option(names = "--upper", paramLabel = "x=1,y=2", description = "Upper bounds, likewise.")
  @Nullable String upper;

  @Option(
      names = "--ignore-bounds",
      description = "Solve a SIF problem without the bounds that it declares.")
  boolean ignoreBounds;

  private List<String> variables = List.of();

  Named<Problem> problem(Library library) {
    Named<Problem> given = withOwnBounds(library);
    if (lower == null && upper == null) {
      return given;
    }
    List<String> names = given.value().variables();
    int n = given.value().start().length;
    Bounds bounds =
        Bounds.of(
            BoundsText.read("--lower", lower, names, n, Double.NEGATIVE_INFINITY),
            BoundsText.read("--upper", upper, names, n, Double.POSITIVE_INFINITY),
            names);
    return new Named<>(given.spec(), given.value().withBounds(bounds));
  }

  private Named<Problem> withOwnBounds(Library library) {
    if (data != null && expression == null) {
      throw new InputException(
          "--data needs --expr, the term to sum over its rows; a PROBLEM takes its file as a"
              + " parameter, as in completion:data=FILE");
    }
    if (skipMissing && data == null) {
      throw new InputException("--skip-missing needs --data");
    }
    if (problem != null && expression == null) {
      return library.problem(problem, ignoreBounds);
    }
    if (problem != null || expression == null) {
      throw new InputException(
          "give a PROBLEM or --expr"
              + (problem == null ? "; 'catopt list problems' shows some" : ", not both"));
    }
    TextFunction function =
        data == null ? TextFunction.parse(expression) : table(data).sum(expression);
    boolean byName = start != null && start.contains("=");
    Map<String, Double> named = start != null && byName ? StartingPoint.named(start) : Map.of();
    if (function.variables().contains("e")
        && !named.containsKey("e")
        && (byName || start == null || data != null)) {
      throw new InputException(
          "write exp(x) for e^x; if e is a variable, give its start by name with --x0");
    }
    Problem made =
        byName
            ? function.problem(named, 0)
            : function.problem(new double[function.variables().size()]);
    variables = made.variables();
    List<String> unnamed = variables.subList(named.size(), variables.size());
    boolean given = start != null && (!byName || unnamed.isEmpty());
    return new Named<>(
        Spec.named("expr"),
        given ? made : new StartedAtZero(made, byName ? String.join(", ", unnamed) + " " : ""));
  }

  private DataFile table(String file) {
    DataFile table =
        file.equals("-")
            ? DataFile.of("standard input", System.in)
            : DataFile.of(TextFile.path(file));
    return skipMissing ? table.skippingMissing() : table;
  }

  private record StartedAtZero(Problem problem, String which) implements Problem {
    @Override
    public double[] start() {
      return problem.start();
    }

    @Override
    public Objective objective() {
      return problem.objective();
    }

    @Override
    public List<String> variables() {
      return problem.variables();
    }

    @Override
    public String note() {
      return (problem.note().isEmpty() ? "" : problem.note() + "; ")
          + which
          + "started at 0; --x0 sets another start";
    }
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

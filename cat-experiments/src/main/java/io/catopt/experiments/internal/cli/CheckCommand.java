package io.catopt.experiments.internal.cli;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.solve.SolveSummary;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catopt check}. */
@Command(
    name = "check",
    description = "Check a problem's derivatives against differences, at its starting point.")
public final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private ProblemOptions problemOptions = new ProblemOptions();
  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Inject
  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Named<Problem> problem = problemOptions.problem(libraryOptions.open());
    Objective objective = problem.value().objective();
    double[] start = objective.bounds().project(problemOptions.start(problem));
    DerivativeCheck check = check(objective, start);
    Optional<String> diagnosis =
        check.passed() ? Optional.empty() : objective.diagnose(start.clone());
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("problem", problem.spec().toString());
      fields.put("n", start.length);
      fields.put("f", check.value());
      fields.put("gradient_norm", check.gradientNorm());
      put(fields, "gradient", check.gradient());
      put(fields, "hessian", check.hessian());
      put(fields, "consistency", check.consistency());
      fields.put("passed", check.passed());
      diagnosis.ifPresent(cause -> fields.put("diagnosis", cause));
      objective.compilation().ifPresent(account -> fields.put("compilation", account));
      fields.put("note", problem.value().note());
      terminal.out().println(Json.object(fields));
    } else {
      terminal.out().println(SolveSummary.heading(problem, start.length));
      terminal
          .out()
          .printf(
              Locale.ROOT,
              "f = %.10g, gradient norm %.6g%n%s%n",
              check.value(),
              check.gradientNorm(),
              check);
      objective.compilation().ifPresent(terminal.out()::println);
      terminal.out().println(verdict(check, diagnosis));
    }
    return check.passed() ? 0 : 1;
  }

  private static DerivativeCheck check(Objective objective, double[] start) {
    try {
      return DerivativeCheck.of(objective, start);
    } catch (InputException e) {
      throw objective
          .diagnose(start.clone())
          .map(cause -> new InputException(e.getMessage() + ". The cause: " + cause, e))
          .orElse(e);
    }
  }

  private static String verdict(DerivativeCheck check, Optional<String> diagnosis) {
    if (diagnosis.isPresent()) {
      return "The derivatives are not finite: " + diagnosis.get() + ".";
    }
    return check.passed()
        ? "The derivatives agree."
        : "The derivatives are WRONG: an error exceeds "
            + Parameter.format(DerivativeCheck.TOLERANCE)
            + ".";
  }

  private static void put(
      Map<String, Object> fields, String kind, DerivativeCheck.Finding finding) {
    fields.put(kind + "_error", finding.error());
    fields.put(kind + "_worst", finding.description());
  }
}

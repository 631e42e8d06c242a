package io.catopt.baselines;

import static java.util.stream.Collectors.toMap;

import io.catopt.api.InputException;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import io.catopt.baselines.internal.bridge.ChildSolver;
import io.catopt.baselines.internal.bridge.Greeting;
import io.catopt.baselines.internal.bridge.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Solvers that run in another process, such as Python's. docs/bridge.md gives the protocol. */
public final class OutsideSolvers {
  private OutsideSolvers() {}

  /**
   * Starts the program in a file, and returns the solvers that it offers. A file that ends in
   * {@code .py} is a plug-in for the Python client, and any other must be executable.
   *
   * @throws InputException if it does not start, or offers none
   */
  public static List<SolverProvider> in(Path file) {
    Program program = Program.in(file);
    List<Greeting.Offer> offers = program.greeting().solvers();
    if (offers.isEmpty()) {
      throw new InputException(
          "the plug-in "
              + file
              + " offers no solver; in Python, mark a function with @catopt.solver");
    }
    return offers.stream().<SolverProvider>map(offer -> new Offered(program, offer)).toList();
  }

  private static Map<String, String> values(Settings settings, Predicate<Parameter<?>> sent) {
    return settings.provider().parameters().stream()
        .filter(sent)
        .collect(toMap(Parameter::name, parameter -> Parameter.format(settings.get(parameter))));
  }

  private static final class Offered extends Declared<Solver> implements SolverProvider {
    Offered(Program program, Greeting.Offer offer) {
      super(
          offer.name(),
          offer.description(),
          offer.parameters(),
          settings ->
              new ChildSolver(
                  program,
                  offer,
                  values(settings, any -> true),
                  Map.copyOf(program.greeting().dependencies())));
    }
  }

  /** Provides {@code scipy}. Not API: it is public only for ServiceLoader. */
  public static final class Scipy extends Declared<Solver> implements SolverProvider {
    private static final Set<String> WITH_BOUNDS =
        Set.of("l-bfgs-b", "tnc", "slsqp", "trust-constr", "nelder-mead", "powell");
    private static final Parameter<String> METHOD =
        Parameter.choice(
            "method",
            List.of(
                "trust-exact",
                "trust-krylov",
                "trust-ncg",
                "trust-constr",
                "dogleg",
                "newton-cg",
                "bfgs",
                "l-bfgs-b",
                "cg",
                "tnc",
                "slsqp",
                "nelder-mead",
                "powell",
                "cobyla"),
            "the method of scipy.optimize.minimize");

    public Scipy() {
      super(
          "scipy",
          "scipy.optimize.minimize, in a Python process",
          List.of(
              METHOD,
              Parameter.real(
                  "initial_trust_radius", 1, Range.above(0), "of the trust-region methods"),
              Parameter.real("max_trust_radius", 1000, Range.above(0), "likewise"),
              Parameter.real(
                  "eta",
                  0.15,
                  Range.atLeast(0).below(0.25),
                  "their least ratio of an accepted step"),
              Parameter.integer("maxcor", 10, Range.atLeast(1), "the memory of l-bfgs-b"),
              Parameter.text("options", "", "any others, as name=value;name=value")),
          Scipy::solver);
    }

    private static Solver solver(Settings settings) {
      Program program = Program.scipy();
      return new ChildSolver(
          program,
          new Greeting.Offer("scipy", WITH_BOUNDS.contains(settings.get(METHOD)), "", List.of()),
          values(settings, parameter -> parameter.equals(METHOD) || settings.has(parameter)),
          Map.copyOf(program.greeting().dependencies()));
    }
  }
}

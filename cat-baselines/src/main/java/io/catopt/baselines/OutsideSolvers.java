package io.catopt.baselines;

import io.catopt.api.InputException;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.RequirementException;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import io.catopt.baselines.internal.bridge.ChildSolver;
import io.catopt.baselines.internal.bridge.Greeting;
import io.catopt.baselines.internal.bridge.Offered;
import io.catopt.baselines.internal.bridge.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Solvers and other plug-ins that run in another process, such as Python's. docs/bridge.md gives
 * the protocol.
 */
public final class OutsideSolvers {
  private OutsideSolvers() {}

  /**
   * Starts the program in a file, and returns the solvers that it offers. A file that ends in
   * {@code .py} is a plug-in for the Python client, and any other must be executable.
   *
   * @throws InputException if it does not start, or offers none
   */
  public static List<SolverProvider> in(Path file) {
    List<SolverProvider> solvers =
        providersIn(file).stream()
            .filter(SolverProvider.class::isInstance)
            .map(SolverProvider.class::cast)
            .toList();
    if (solvers.isEmpty()) {
      throw new InputException(
          "the plug-in "
              + file
              + " offers no solver; in Python, mark a function with @catopt.solver");
    }
    return solvers;
  }

  /**
   * Does the same for all that it offers: solvers, problems and parts. {@link
   * io.catopt.api.provider.Catalog#with} takes them.
   *
   * @throws InputException if it does not start, or offers nothing
   */
  public static List<Provider<?>> providersIn(Path file) {
    List<Provider<?>> providers = Offered.by(Program.in(file));
    if (providers.isEmpty()) {
      throw new InputException(
          "the plug-in "
              + file
              + " offers nothing; in Python, mark a function with @catopt.solver, @catopt.problem"
              + " or @catopt.subproblem_solver");
    }
    return providers;
  }

  /**
   * Ends the processes that are kept between runs, which otherwise last as long as the JVM. Call it
   * while no run uses them. A provider that is used again starts its program again.
   */
  public static void close() {
    Program.closeAll();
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
      Map<String, String> values =
          Offered.values(
              settings, parameter -> parameter.equals(METHOD) || settings.has(parameter));
      if (settings.get(METHOD).equals("trust-constr")) {
        for (String key : List.of("max_trust_radius", "eta", "maxcor")) {
          if (values.containsKey(key)) {
            throw new RequirementException("trust-constr has no option " + key);
          }
        }
      }
      String trait = WITH_BOUNDS.contains(settings.get(METHOD)) ? "bounds" : "free";
      return ChildSolver.of(
          Program.scipy(), new Greeting.Offer("solver", "scipy", trait, "", List.of()), values);
    }
  }
}

package io.catopt.api.provider;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.ServiceLoader;

/** The providers that {@link ServiceLoader} finds. Immutable and safe to share. */
public final class Catalog {
  private final Registry<Solver> solvers;
  private final Registry<SubproblemSolver> subproblemSolvers;
  private final Registry<Problem> problems;

  private Catalog(ClassLoader loader) {
    solvers =
        new Registry<>(
            this, "solver", "cat-core", ServiceLoader.load(SolverProvider.class, loader));
    subproblemSolvers =
        new Registry<>(
            this,
            "subproblem solver",
            "cat-subproblem",
            ServiceLoader.load(SubproblemProvider.class, loader));
    problems =
        new Registry<>(
            this, "problem", "cat-problems", ServiceLoader.load(ProblemProvider.class, loader));
  }

  /** Finds the providers on the class path, through the thread's context class loader. */
  public static Catalog load() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return load(context == null ? Catalog.class.getClassLoader() : context);
  }

  /**
   * Finds the providers that a class loader sees.
   *
   * @throws InputException if one cannot be loaded, or two of a kind share a name
   */
  public static Catalog load(ClassLoader loader) {
    return new Catalog(loader);
  }

  /** Returns the solvers. */
  public Registry<Solver> solvers() {
    return solvers;
  }

  /** Returns the subproblem solvers. */
  public Registry<SubproblemSolver> subproblemSolvers() {
    return subproblemSolvers;
  }

  /** Returns the problems. */
  public Registry<Problem> problems() {
    return problems;
  }
}

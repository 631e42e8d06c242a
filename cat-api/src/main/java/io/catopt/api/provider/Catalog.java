package io.catopt.api.provider;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/** The providers that {@link ServiceLoader} finds. Immutable and safe to share. */
public final class Catalog {
  private final Registry<Solver> solvers;
  private final List<ClassLoader> loaders;
  private final Map<Kind<?>, Registry<?>> parts = new ConcurrentHashMap<>();
  private final Registry<Problem> problems;

  private Catalog(List<ClassLoader> loaders) {
    solvers = new Registry<>(this, "solver", "cat-core", find(SolverProvider.class, loaders));
    this.loaders = loaders;
    registry(Kind.SUBPROBLEM);
    problems =
        new Registry<>(this, "problem", "cat-problems", find(ProblemProvider.class, loaders));
  }

  /** Is lazy, so that the registry meets a provider that cannot load and can explain it. */
  private static <P> Iterable<P> find(Class<P> kind, List<ClassLoader> loaders) {
    return () -> {
      Map<Class<?>, P> found = new LinkedHashMap<>();
      for (ClassLoader loader : loaders) {
        ServiceLoader.load(kind, loader).stream()
            .forEach(provider -> found.computeIfAbsent(provider.type(), type -> provider.get()));
      }
      return found.values().iterator();
    };
  }

  /**
   * Finds the providers that catopt's own class loader sees, and those that the thread's context
   * class loader adds. A context with another copy of catopt, or none, is passed over.
   */
  public static Catalog load() {
    ClassLoader own = Catalog.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null || context == own || !sharesThisClass(context)
        ? load(own)
        : new Catalog(Arrays.asList(context, own));
  }

  private static boolean sharesThisClass(ClassLoader loader) {
    try {
      return Class.forName(Catalog.class.getName(), false, loader) == Catalog.class;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  /**
   * Finds the providers that a class loader sees.
   *
   * @throws InputException if one cannot be loaded, or two of a kind share a name
   */
  public static Catalog load(ClassLoader loader) {
    return new Catalog(Collections.singletonList(loader));
  }

  /** Returns the solvers. */
  public Registry<Solver> solvers() {
    return solvers;
  }

  /** Returns the subproblem solvers. */
  public Registry<SubproblemSolver> subproblemSolvers() {
    return registry(Kind.SUBPROBLEM);
  }

  /**
   * Returns the parts of one kind, which are looked for on first use.
   *
   * @throws InputException if one cannot be loaded, or two share a name
   */
  @SuppressWarnings("unchecked") // Each registry is made from its own key.
  public <T> Registry<T> registry(Kind<T> kind) {
    return (Registry<T>)
        parts.computeIfAbsent(
            kind,
            unused ->
                new Registry<T>(this, kind.noun(), kind.module, find(kind.service(), loaders)));
  }

  /** Returns the problems. */
  public Registry<Problem> problems() {
    return problems;
  }
}

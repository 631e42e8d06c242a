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
import java.util.stream.Stream;

/** The providers that {@link ServiceLoader} finds. Immutable and safe to share. */
public final class Catalog {
  private final List<ClassLoader> loaders;
  private final List<Provider<?>> added;
  private final Map<Class<?>, Registry<?>> registries = new ConcurrentHashMap<>();

  private Catalog(List<ClassLoader> loaders) {
    this(loaders, List.of());
  }

  private Catalog(List<ClassLoader> loaders, List<Provider<?>> added) {
    this.loaders = loaders;
    this.added = added;
  }

  /** Loads the main kinds now, so that a provider that is broken is met before any work. */
  private Catalog checked() {
    solvers();
    subproblemSolvers();
    problems();
    return this;
  }

  /** Is lazy, so that the registry meets a provider that cannot load and can explain it. */
  private <P> Iterable<P> find(Class<P> kind) {
    return () -> {
      Map<Class<?>, P> found = new LinkedHashMap<>();
      for (ClassLoader loader : loaders) {
        ServiceLoader.load(kind, loader).stream()
            .forEach(provider -> found.computeIfAbsent(provider.type(), type -> provider.get()));
      }
      return Stream.concat(
              found.values().stream(), added.stream().filter(kind::isInstance).map(kind::cast))
          .iterator();
    };
  }

  /**
   * Finds the providers that catopt's own class loader sees, and those that the thread's context
   * class loader adds. A context with another copy of catopt, or none, is passed over.
   */
  public static Catalog load() {
    return onDemand().checked();
  }

  /** Returns the same catalog, but loads each kind of provider only when it is asked for. */
  static Catalog onDemand() {
    ClassLoader own = Catalog.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null || context == own || !sharesThisClass(context)
        ? new Catalog(Collections.singletonList(own))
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
    return new Catalog(Collections.singletonList(loader)).checked();
  }

  /**
   * Returns this catalog with more providers, which no service file lists.
   *
   * @throws InputException if one's name is taken
   */
  public Catalog with(List<? extends Provider<?>> more) {
    return new Catalog(loaders, Stream.<Provider<?>>concat(added.stream(), more.stream()).toList())
        .checked();
  }

  /** Returns the solvers. */
  public Registry<Solver> solvers() {
    return registry(SolverProvider.class, "solver", "cat-core");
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
  public <T> Registry<T> registry(Kind<T> kind) {
    return registry(kind.service(), kind.noun(), kind.module);
  }

  @SuppressWarnings("unchecked") // Each registry is made from its own key.
  private <T> Registry<T> registry(
      Class<? extends Provider<T>> service, String noun, String module) {
    return (Registry<T>)
        registries.computeIfAbsent(
            service, unused -> new Registry<T>(this, noun, module, find(service)));
  }

  /** Returns the problems. */
  public Registry<Problem> problems() {
    return registry(ProblemProvider.class, "problem", "cat-problems");
  }
}

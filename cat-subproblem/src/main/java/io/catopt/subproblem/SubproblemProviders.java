package io.catopt.subproblem;

import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SubproblemProvider;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.subproblem.internal.auto.Route;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.krylov.LanczosSearch;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;

/** The names of the built-in subproblem solvers. Not API: only {@link ServiceLoader} uses them. */
final class SubproblemProviders {
  private static final Parameter<String> STORAGE =
      Parameter.choice(
          "storage", List.of("auto", "dense", "sparse"), "how the Hessian is factored");
  private static final Parameter<Integer> MEMORY =
      Parameter.integer(
          "memory",
          LanczosSearch.DEFAULT_MEMORY,
          Range.atLeast(0),
          "MB of Lanczos vectors kept; later ones are recomputed");

  private static final Parameter<String> PRECONDITIONER =
      Parameter.choice(
          "preconditioner",
          List.of("given", "none", "diagonal", "incomplete", "stale"),
          "the Hessian's own if any, none, its diagonal, an incomplete factor, or an earlier"
              + " Hessian's factor");

  private static Route route(Settings settings) {
    String name = settings.get(PRECONDITIONER);
    return name.equals("none") ? Route.LANCZOS : Route.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private SubproblemProviders() {}

  private static Storage storage(Settings settings) {
    return Storage.valueOf(settings.get(STORAGE).toUpperCase(Locale.ROOT));
  }

  /** Provides {@code auto}. */
  public static final class Auto extends Declared<SubproblemSolver> implements SubproblemProvider {
    public Auto() {
      super(
          "auto",
          "The default: dense, sparse or Lanczos, by predicted and counted work",
          List.of(),
          settings -> SubproblemSolvers.auto());
    }
  }

  /** Provides {@code more-sorensen}. */
  public static final class MoreSorensen extends Declared<SubproblemSolver>
      implements SubproblemProvider {
    public MoreSorensen() {
      super(
          "more-sorensen",
          "Warm-started Newton iteration on the secular equation; few factorizations",
          List.of(STORAGE),
          settings -> SubproblemSolvers.moreSorensen(storage(settings)));
    }
  }

  /** Provides {@code bisection}. */
  public static final class Bisection extends Declared<SubproblemSolver>
      implements SubproblemProvider {
    public Bisection() {
      super(
          "bisection",
          "Bisection on the multiplier, as in Appendix C of the CAT paper",
          List.of(STORAGE),
          settings -> SubproblemSolvers.bisection(storage(settings)));
    }
  }

  /** Provides {@code lanczos}. */
  public static final class Lanczos extends Declared<SubproblemSolver>
      implements SubproblemProvider {
    public Lanczos() {
      super(
          "lanczos",
          "Matrix-free, of the GLTR kind; may miss the hard case's eigenvector",
          List.of(MEMORY, PRECONDITIONER),
          settings -> SubproblemSolvers.lanczos(settings.get(MEMORY), route(settings)));
    }
  }

  /** Provides {@code extended-krylov}. */
  public static final class ExtendedKrylov extends Declared<SubproblemSolver>
      implements SubproblemProvider {
    public ExtendedKrylov() {
      super(
          "extended-krylov",
          "One factorization for each Hessian, whatever the radius; may miss the hard case's"
              + " eigenvector",
          List.of(STORAGE),
          settings -> SubproblemSolvers.extendedKrylov(storage(settings)));
    }
  }

  /** Provides {@code eigen}. */
  public static final class Eigen extends Declared<SubproblemSolver> implements SubproblemProvider {
    public Eigen() {
      super(
          "eigen",
          "Exact, by a full eigendecomposition; the slow reference",
          List.of(),
          settings -> SubproblemSolvers.eigen());
    }
  }

  /** Provides {@code steihaug}. */
  public static final class TruncatedCg extends Declared<SubproblemSolver>
      implements SubproblemProvider {
    public TruncatedCg() {
      super(
          "steihaug",
          "Truncated conjugate gradients; does not certify (6a-d)",
          List.of(),
          settings -> SubproblemSolvers.steihaug());
    }
  }

  /** Provides {@code dogleg}. */
  public static final class Dogleg extends Declared<SubproblemSolver>
      implements SubproblemProvider {
    public Dogleg() {
      super(
          "dogleg",
          "Powell's dogleg; does not certify (6a-d)",
          List.of(STORAGE),
          settings -> SubproblemSolvers.dogleg(storage(settings)));
    }
  }

  /** Provides {@code hamad-hinder}. */
  public static final class HamadHinder extends Declared<SubproblemSolver>
      implements SubproblemProvider {
    public HamadHinder() {
      super(
          "hamad-hinder",
          "The bracketing and bisection of the authors' revision of CAT",
          List.of(STORAGE),
          settings -> SubproblemSolvers.hamadHinder(storage(settings)));
    }
  }
}

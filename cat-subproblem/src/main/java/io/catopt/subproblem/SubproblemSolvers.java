package io.catopt.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.auto.AutoSearch;
import io.catopt.subproblem.internal.auto.Route;
import io.catopt.subproblem.internal.direct.BisectionSession;
import io.catopt.subproblem.internal.direct.Deferred;
import io.catopt.subproblem.internal.direct.DirectSearch;
import io.catopt.subproblem.internal.direct.DoglegSession;
import io.catopt.subproblem.internal.direct.RevisedBisection;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.krylov.ExtendedKrylovSearch;
import io.catopt.subproblem.internal.krylov.LanczosSearch;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import io.catopt.subproblem.internal.linear.RefittedCholesky;
import java.util.function.BiFunction;

/** The built-in trust-region subproblem solvers. Each also has a name for specs. */
public final class SubproblemSolvers {
  private SubproblemSolvers() {}

  /**
   * Returns {@code auto}, the default. It picks a dense or sparse {@link #moreSorensen} or {@link
   * #lanczos} from predicted work and memory, and switches during a run. Its choices repeat exactly
   * for a given heap limit.
   */
  public static SubproblemSolver auto() {
    return Closing.sessionsOf((dimension, meter) -> AutoSearch.of(meter));
  }

  /**
   * Returns {@code more-sorensen}: a safeguarded Newton iteration on the secular equation that
   * starts from the last δ and meets the hard case by inverse iteration (Moré and Sorensen 1983).
   */
  public static SubproblemSolver moreSorensen() {
    return moreSorensen(Storage.AUTO);
  }

  static SubproblemSolver moreSorensen(Storage storage) {
    return Closing.sessionsOf((dimension, meter) -> direct(storage, meter));
  }

  static DirectSearch direct(Storage storage, WorkMeter meter) {
    return new DirectSearch(hessian -> storage.choose(hessian, meter).factorization().get(), meter);
  }

  /** Returns {@code bisection}: Appendix C of the CAT paper, as its published runs did it. */
  public static SubproblemSolver bisection() {
    return bisection(Storage.AUTO);
  }

  static SubproblemSolver hamadHinder(Storage storage) {
    return factoring(storage, RevisedBisection::new);
  }

  static SubproblemSolver bisection(Storage storage) {
    return factoring(storage, BisectionSession::new);
  }

  /**
   * Returns {@code lanczos}, which only multiplies by the Hessian and keeps at most 512 MB of
   * vectors. It uses a {@link Hessian#preconditioner} if there is one. It meets (6a–d), but works
   * in a Krylov space of g, so in the hard case it may miss the eigenvector and return a step that
   * is not the minimiser.
   */
  public static SubproblemSolver lanczos() {
    return lanczos(LanczosSearch.DEFAULT_MEMORY);
  }

  static SubproblemSolver lanczos(int megabytes) {
    return lanczos(megabytes, Route.GIVEN);
  }

  static SubproblemSolver lanczos(int megabytes, Route route) {
    return Closing.sessionsOf(
        (dimension, meter) ->
            route == Route.LANCZOS
                ? new LanczosSearch(dimension, megabytes)
                : AutoSearch.preconditioned(route, megabytes, meter));
  }

  /**
   * Returns {@code extended-krylov}, which takes one successful factorization for each Hessian,
   * whatever the radius. Like {@link #lanczos}, it may miss the hard case's eigenvector.
   */
  public static SubproblemSolver extendedKrylov() {
    return extendedKrylov(Storage.AUTO);
  }

  static SubproblemSolver extendedKrylov(Storage storage) {
    return Closing.sessionsOf(
        (dimension, meter) -> new ExtendedKrylovSearch(direct(storage, meter), meter));
  }

  /**
   * Returns {@code eigen}: the exact minimiser from a full eigendecomposition, whatever accuracy is
   * asked. It is slow, and is the reference for the others.
   */
  public static SubproblemSolver eigen() {
    return Closing.sessionsOf(EigenSession::new);
  }

  /** Returns {@code steihaug}, truncated conjugate gradients. It does not certify (6a–d). */
  public static SubproblemSolver steihaug() {
    return new Uncertified(Closing.sessionsOf((dimension, meter) -> TruncatedCg::steihaug));
  }

  /** Returns {@code dogleg}, Powell's two-piece path. It does not certify (6a–d). */
  public static SubproblemSolver dogleg() {
    return dogleg(Storage.AUTO);
  }

  static SubproblemSolver dogleg(Storage storage) {
    return new Uncertified(factoring(storage, DoglegSession::new));
  }

  private static SubproblemSolver factoring(
      Storage storage, BiFunction<HessianCholesky, WorkMeter, SubproblemSolver.Session> sessions) {
    return Closing.sessionsOf(
        (dimension, meter) ->
            new Deferred(
                first ->
                    sessions.apply(
                        new RefittedCholesky(
                            first, hessian -> storage.choose(hessian, meter).factorization().get()),
                        meter)));
  }

  private record Uncertified(SubproblemSolver solver) implements SubproblemSolver {
    @Override
    public Session open(int dimension, WorkMeter meter) {
      return solver.open(dimension, meter);
    }

    @Override
    public boolean certifies() {
      return false;
    }
  }
}

package io.catopt.subproblem;

import io.catopt.api.InputException;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.subproblem.internal.direct.BisectionSession;
import io.catopt.subproblem.internal.direct.DirectSearch;
import io.catopt.subproblem.internal.linear.DenseCholesky;

/** The built-in trust-region subproblem solvers. Each also has a name for specs. */
public final class SubproblemSolvers {
  private SubproblemSolvers() {}

  /** Returns {@code auto}, the default, which is {@link #moreSorensen}. */
  public static SubproblemSolver auto() {
    return moreSorensen();
  }

  /**
   * Returns {@code more-sorensen}: a safeguarded Newton iteration on the secular equation that
   * starts from the last δ and meets the hard case by inverse iteration (Moré and Sorensen 1983).
   */
  public static SubproblemSolver moreSorensen() {
    return (dimension, meter) -> new DirectSearch(DenseCholesky.of(dimension, meter), meter);
  }

  /** Returns {@code bisection}: Appendix C of the CAT paper, as its published runs did it. */
  public static SubproblemSolver bisection() {
    return (dimension, meter) -> new BisectionSession(DenseCholesky.of(dimension, meter), meter);
  }

  /**
   * Returns {@code eigen}: the exact minimiser from a full eigendecomposition, whatever accuracy is
   * asked. It is slow, and is the reference for the others.
   *
   * @throws InputException if ND4J's native libraries do not load here
   */
  public static SubproblemSolver eigen() {
    EigenSession.loadNd4j();
    return EigenSession::new;
  }
}

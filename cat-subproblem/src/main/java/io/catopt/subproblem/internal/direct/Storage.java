package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.SparsePattern;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.linear.DenseCholesky;
import io.catopt.subproblem.internal.linear.FactorCost;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import io.catopt.subproblem.internal.linear.Memory;
import io.catopt.subproblem.internal.sparse.Analysis;
import io.catopt.subproblem.internal.sparse.SparseCholesky;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** How a direct solver holds the Hessian. */
public enum Storage {
  /** Whichever takes less work and fits. */
  AUTO,
  DENSE,
  SPARSE;

  /** Below this order a sparse analysis costs more than it could save. */
  private static final int SPARSE_FROM = 64;

  /** A pattern with this share of the triangle leaves no room for a sparse factor. */
  private static final double FULL = 0.3;

  /** The pattern, its two reordered copies, the ordering's graph and the values. */
  private static final int BYTES_PER_ENTRY = 48;

  /**
   * A factorization that has been costed, and not yet allocated; and the Hessians that it can hold.
   */
  public record Choice(
      FactorCost cost, Predicate<Hessian> suits, Supplier<HessianCholesky> factorization) {}

  /** Returns whether {@link #AUTO} would build and order this Hessian's pattern. */
  public static boolean wouldAnalyse(Hessian hessian) {
    int n = hessian.dimension();
    long bound =
        n < SPARSE_FROM ? -1 : hessian.sparse().map(Hessian.SparseForm::entryBound).orElse(-1L);
    return bound >= 0
        && (bound < n * (n + 1L) / 2 || !DenseCholesky.cost(n).fits())
        && Memory.fits((double) BYTES_PER_ENTRY * bound);
  }

  /** Picks a factorization. One that does not fit is refused when it is allocated. */
  public Choice choose(Hessian hessian, WorkMeter meter) {
    int n = hessian.dimension();
    Choice dense = new Choice(DenseCholesky.cost(n), any -> true, () -> DenseCholesky.of(n, meter));
    if (this == DENSE || (this == AUTO && !wouldAnalyse(hessian))) {
      return dense;
    }
    Hessian.SparseForm form =
        hessian
            .sparse()
            .orElseThrow(
                () ->
                    new InputException(
                        "this problem's Hessian has no sparse form; use storage=auto"));
    Memory.require(
        (double) BYTES_PER_ENTRY * (double) form.entryBound(),
        "a sparse Hessian of up to " + form.entryBound() + " entries");
    SparsePattern pattern = form.pattern();
    boolean denseWillDo = this == AUTO && dense.cost().fits();
    if (denseWillDo && pattern.entries() > FULL * n * n / 2) {
      return dense;
    }
    Analysis analysis = Analysis.of(pattern, meter);
    FactorCost cost = analysis.cost();
    boolean denseIsBetter =
        denseWillDo && (!cost.fits() || dense.cost().subproblemWork() < cost.subproblemWork());
    return denseIsBetter
        ? dense
        : new Choice(
            cost,
            other -> SparseCholesky.hasPattern(other, pattern),
            () -> new SparseCholesky(analysis, meter.threads()));
  }
}

package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import org.jspecify.annotations.Nullable;

/** Solves trust-region subproblems by {@link SecularSearch}. */
public final class MoreSorensenSession implements SubproblemSolver.Session {
  private final ShiftedCholesky matrix;
  private final SecularSearch search;
  private @Nullable Hessian loaded;

  /** Takes over the factorization. */
  public MoreSorensenSession(ShiftedCholesky matrix, WorkMeter meter) {
    this.matrix = matrix;
    this.search = new SecularSearch(matrix, meter);
  }

  @Override
  public Step solve(Subproblem subproblem) {
    if (subproblem.hessian() != loaded) {
      loaded = subproblem.hessian();
      matrix.load(loaded);
      search.reset(subproblem.gradient());
    }
    return search.solve(new TrustRegionTarget(subproblem.radius(), subproblem.accuracy()));
  }

  @Override
  public void close() {
    matrix.close();
  }
}

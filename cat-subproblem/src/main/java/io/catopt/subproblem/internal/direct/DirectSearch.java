package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import org.jspecify.annotations.Nullable;

/** Assembles each new Hessian, and runs {@link SecularSearch} on it. */
public final class DirectSearch implements StepSearch {
  private final ShiftedCholesky matrix;
  private final SecularSearch search;
  private @Nullable Hessian loaded;

  /** Takes over the factorization. */
  public DirectSearch(ShiftedCholesky matrix, WorkMeter meter) {
    this.matrix = matrix;
    this.search = new SecularSearch(matrix, meter);
  }

  @Override
  public Step solve(double[] gradient, Hessian hessian, StepTarget target) {
    if (hessian != loaded) {
      loaded = hessian;
      matrix.load(hessian);
      search.reset(gradient);
    }
    return search.solve(target);
  }

  @Override
  public void close() {
    matrix.close();
  }
}

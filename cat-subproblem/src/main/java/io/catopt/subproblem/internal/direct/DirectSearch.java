package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Assembles each new Hessian, and runs {@link SecularSearch} on it. */
public final class DirectSearch implements StepSearch {
  private final Function<Hessian, HessianCholesky> factorizations;
  private final WorkMeter meter;
  private @Nullable HessianCholesky matrix;
  private @Nullable SecularSearch search;
  private @Nullable Hessian loaded;
  private double suggestion = Double.NaN;

  /** Gets its factorization from the first Hessian. */
  public DirectSearch(Function<Hessian, HessianCholesky> factorizations, WorkMeter meter) {
    this.factorizations = factorizations;
    this.meter = meter;
  }

  /** Suggests the δ from which the next search should start. */
  public void startFrom(double multiplier) {
    suggestion = multiplier;
  }

  @Override
  public Step solve(double[] gradient, Hessian hessian, StepTarget target) {
    if (matrix == null || search == null) {
      matrix = factorizations.apply(hessian);
      search = new SecularSearch(matrix, meter);
    }
    if (hessian != loaded) {
      loaded = hessian;
      matrix.load(hessian);
      search.reset(gradient);
    }
    if (suggestion >= 0) {
      search.startFrom(suggestion);
    }
    suggestion = Double.NaN;
    return search.solve(target);
  }

  @Override
  public void close() {
    if (matrix != null) {
      matrix.close();
    }
  }
}

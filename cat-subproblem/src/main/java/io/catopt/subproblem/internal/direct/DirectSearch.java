package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import io.catopt.subproblem.internal.linear.RefittedCholesky;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Assembles each new Hessian, and runs {@link SecularSearch} on it. */
public final class DirectSearch implements StepSearch {
  private final Function<Hessian, HessianCholesky> factorizations;
  private final WorkMeter meter;
  private @Nullable HessianCholesky matrix;
  private @Nullable SecularSearch search;
  private final LastModel loaded = new LastModel();
  private double suggestion = Double.NaN;

  /** Gets its factorization from the first Hessian, and again from any of another structure. */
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
      matrix = new RefittedCholesky(hessian, factorizations);
      search = new SecularSearch(matrix, meter);
    }
    load(matrix, search, gradient, hessian);
    if (suggestion >= 0) {
      search.startFrom(suggestion);
    }
    suggestion = Double.NaN;
    return search.solve(target);
  }

  private void load(HessianCholesky into, SecularSearch on, double[] gradient, Hessian hessian) {
    loaded.update(
        hessian,
        gradient,
        copy -> {
          into.load(hessian);
          on.reset(copy);
        });
  }

  /** Returns whether its factor is of this model, so that another step costs little. */
  public boolean holds(double[] gradient, Hessian hessian) {
    return loaded.is(hessian, gradient);
  }

  @Override
  public void close() {
    if (matrix != null) {
      matrix.close();
    }
  }
}

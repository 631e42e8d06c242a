package io.catopt.subproblem.internal.direct;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import io.catopt.subproblem.internal.linear.RefittedCholesky;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Assembles each new Hessian, and runs {@link SecularSearch} on it. */
public final class DirectSearch implements StepSearch {
  private final Function<Hessian, HessianCholesky> factorizations;
  private final WorkMeter meter;
  private @Nullable RefittedCholesky matrix;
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
    SecularSearch present = loadedWith(gradient, hessian);
    if (suggestion >= 0) {
      present.startFrom(suggestion);
    }
    suggestion = Double.NaN;
    return present.solve(target);
  }

  private RefittedCholesky matrixFor(Hessian hessian) {
    if (matrix == null) {
      matrix = new RefittedCholesky(hessian, factorizations);
      search = new SecularSearch(matrix, meter);
    }
    return matrix;
  }

  private SecularSearch loadedWith(double[] gradient, Hessian hessian) {
    HessianCholesky into = matrixFor(hessian);
    SecularSearch present = requireNonNull(search);
    boolean sameMatrix = loaded.has(hessian);
    loaded.update(
        hessian,
        gradient,
        copy -> {
          if (!(sameMatrix && present.keepsFactorFor(copy))) {
            into.load(hessian);
            present.reset(copy);
          }
        });
    return present;
  }

  /** Loads a Hessian, and hands the matrix to another search until this one next solves. */
  public ShiftedCholesky lend(Hessian hessian) {
    loaded.forget();
    HessianCholesky into = matrixFor(hessian);
    into.load(hessian);
    return into;
  }

  /** Returns how many factorizations the last model has taken. */
  public int factorizations() {
    return search == null ? 0 : search.factorizations();
  }

  /** Returns the matrix, if its last factorization succeeded. */
  public Optional<ShiftedCholesky> lastFactor() {
    return matrix != null && matrix.isFactored() ? Optional.of(matrix) : Optional.empty();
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

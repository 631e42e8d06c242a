package io.catopt.subproblem.internal.linear;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A factorization that is chosen anew when a Hessian's structure no longer suits it. */
public final class RefittedCholesky implements HessianCholesky {
  private final Function<Hessian, HessianCholesky> factorizations;
  private @Nullable HessianCholesky fitted;
  private boolean factored;

  /** Starts with the factorization for the first Hessian, not yet loaded. */
  public RefittedCholesky(Hessian first, Function<Hessian, HessianCholesky> factorizations) {
    this.factorizations = factorizations;
    this.fitted = factorizations.apply(first);
  }

  @Override
  public void load(Hessian hessian) {
    if (fitted == null || !fitted.suits(hessian)) {
      // The old factor goes first, since there may be no room for both.
      close();
      fitted = factorizations.apply(hessian);
    }
    fitted.load(hessian);
  }

  /** Returns whether the last factorization succeeded. Its factor outlasts a {@link #load}. */
  public boolean isFactored() {
    return factored;
  }

  private HessianCholesky fitted() {
    return requireNonNull(fitted, "a loaded factorization");
  }

  @Override
  public Optional<double[]> denseMatrix() {
    return fitted().denseMatrix();
  }

  @Override
  public double[] diagonal() {
    return fitted().diagonal();
  }

  @Override
  public double definiteShift() {
    return fitted().definiteShift();
  }

  @Override
  public boolean factor(double shift) {
    factored = fitted().factor(shift);
    return factored;
  }

  @Override
  public double deficit() {
    return fitted().deficit();
  }

  @Override
  public void solve(double[] b) {
    fitted().solve(b);
  }

  @Override
  public FactorCost cost() {
    return fitted().cost();
  }

  @Override
  public void close() {
    if (fitted != null) {
      fitted.close();
      fitted = null;
      factored = false;
    }
  }
}

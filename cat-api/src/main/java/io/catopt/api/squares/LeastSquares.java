package io.catopt.api.squares;

import io.catopt.api.Bounds;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.internal.Weights;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Describes f = ½ Σ ρ(w r(x)²) by its residuals. Immutable: each setting returns a new one.
 *
 * <pre>{@code
 * Objective f = LeastSquares.of(2, x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]}).objective();
 * }</pre>
 *
 * <p>Without a Jacobian it takes differences, at a little over 2n evaluations. The exact Hessian,
 * which the verdict needs, is always from differences. Residuals written on {@code Real} have it
 * exactly.
 */
public final class LeastSquares {
  final int dimension;
  final UnaryOperator<double[]> residuals;
  final @Nullable Function<double[], Jacobian> jacobian;
  final double @Nullable [] weights;
  final Loss loss;
  private final Bounds bounds;

  private LeastSquares(
      int dimension,
      UnaryOperator<double[]> residuals,
      @Nullable Function<double[], Jacobian> jacobian,
      double @Nullable [] weights,
      Loss loss,
      Bounds bounds) {
    this.dimension = dimension;
    this.residuals = residuals;
    this.jacobian = jacobian;
    this.weights = weights;
    this.loss = loss;
    this.bounds = bounds;
  }

  /** Starts from a function of this many variables that returns the residuals. */
  public static LeastSquares of(int dimension, UnaryOperator<double[]> residuals) {
    if (dimension < 1) {
      throw new InputException("a function needs at least one variable, but has " + dimension);
    }
    return new LeastSquares(dimension, residuals, null, null, Loss.SQUARED, Bounds.none());
  }

  /** Gives the residuals' derivatives. */
  public LeastSquares withJacobian(Function<double[], Jacobian> derivatives) {
    return new LeastSquares(dimension, residuals, derivatives, weights, loss, bounds);
  }

  /** Gives each residual's weight w ≥ 0, which is usually 1/σ². A weight of 0 leaves it out. */
  public LeastSquares withWeights(double... given) {
    return new LeastSquares(dimension, residuals, jacobian, Weights.checked(given), loss, bounds);
  }

  /** Applies a loss to each weighted square. */
  public LeastSquares withLoss(Loss given) {
    return new LeastSquares(dimension, residuals, jacobian, weights, given, bounds);
  }

  /** Bounds the variables. The residuals are never evaluated outside. */
  public LeastSquares withBounds(Bounds given) {
    return new LeastSquares(dimension, residuals, jacobian, weights, loss, given);
  }

  /** Returns an objective for one run at a time. */
  public Objective objective() {
    return bounds.applyTo(new ResidualObjective(this));
  }
}

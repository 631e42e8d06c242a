package io.catopt.api;

import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What an objective can give if f is Σ w r(x)² with weights w ≥ 0, or an increasing function of
 * such sums, as with a robust loss.
 */
public interface SumOfSquares {
  /**
   * Returns the Gauss–Newton matrix 2 Σ w ∇r ∇rᵀ, which is the Hessian without the residuals' own
   * curvature. Under a loss, w includes its slope. The result is valid as that of {@link
   * Objective#hessian} is, and a call of either leaves the other's result alone at the same point.
   */
  Hessian gaussNewton(double[] x);

  /**
   * Returns the number of residuals with w &gt; 0, if f is exactly their weighted sum of squares,
   * with no loss and no constant added.
   */
  OptionalLong residualCount();

  /**
   * Returns the sum of squares of an objective that wraps this one's.
   *
   * @param wrapper gets {@link #gaussNewton} and its own point, and returns its own matrix
   */
  default SumOfSquares through(BiFunction<Function<double[], Hessian>, double[], Hessian> wrapper) {
    SumOfSquares inner = this;
    return new SumOfSquares() {
      @Override
      public Hessian gaussNewton(double[] x) {
        return wrapper.apply(inner::gaussNewton, x);
      }

      @Override
      public OptionalLong residualCount() {
        return inner.residualCount();
      }
    };
  }

  /** Returns the one with these two answers. */
  static SumOfSquares of(Function<double[], Hessian> gaussNewton, OptionalLong residualCount) {
    return new SumOfSquares() {
      @Override
      public Hessian gaussNewton(double[] x) {
        return gaussNewton.apply(x);
      }

      @Override
      public OptionalLong residualCount() {
        return residualCount;
      }
    };
  }
}

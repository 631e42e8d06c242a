package io.catopt.api;

import java.util.function.Supplier;

/**
 * Supplies the matrix of a method's quadratic model: the objective's Hessian, or one that is learnt
 * from gradients. Only what the objective computes is counted as its Hessians and products.
 */
@FunctionalInterface
public interface HessianModel {
  /** The objective's own Hessian. */
  HessianModel EXACT = (gradient, exact) -> exact.get();

  /** The Gauss–Newton matrix of a {@link SumOfSquares}. Any other objective is refused. */
  HessianModel GAUSS_NEWTON =
      new HessianModel() {
        @Override
        public Hessian at(double[] gradient, Supplier<Hessian> exact) {
          throw new InputException("the Gauss-Newton matrix needs more than the exact Hessian");
        }

        @Override
        public Hessian at(Source source) {
          return source.gaussNewton();
        }
      };

  /** What a model may ask about the current point. Each matrix is evaluated at most once there. */
  interface Source {
    /** Returns f. */
    double value();

    /** Returns ∇f, to be read only. */
    double[] gradient();

    /** Returns the objective's Hessian. */
    Hessian exact();

    /** Returns whether the objective is a {@link SumOfSquares}. */
    boolean isSumOfSquares();

    /** Returns its Gauss–Newton matrix, and throws an {@link InputException} if it has none. */
    Hessian gaussNewton();

    /** Returns the rows of a {@link SumOverRows}, and throws such an exception for any other f. */
    default int rows() {
      throw new InputException("this source has no rows of data");
    }

    /** Returns the Hessian of a {@link SumOverRows#sample}. It is evaluated at each call. */
    default Hessian sampled(int[] chosen) {
      throw new InputException("this source has no rows of data");
    }
  }

  /** Is what a run calls. Override it for more than the gradient and the exact Hessian. */
  default Hessian at(Source source) {
    return at(source.gradient(), source::exact);
  }

  /**
   * Returns the matrix at the current point. It must stay as it is until the next {@link #learn}.
   *
   * @param gradient ∇f there, to be read only
   * @param exact evaluates the objective's Hessian there
   */
  Hessian at(double[] gradient, Supplier<Hessian> exact);

  /**
   * Sees a step and the change in the gradient over it, in arrays that it may keep. It sees each
   * accepted step, and a rejected one if its gradient is known and f did not rise by much.
   */
  default void learn(double[] step, double[] change) {}

  /** Returns whether to ask for the matrix again after a rejected step, though it was not seen. */
  default boolean changesOnRejection() {
    return false;
  }

  /**
   * Returns the instance that serves one run. A model is shared between threads, so one that
   * remembers anything returns a fresh copy.
   */
  default HessianModel forRun() {
    return this;
  }
}

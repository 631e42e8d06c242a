package io.catopt.api;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A twice-differentiable function to minimise.
 *
 * <p>One run uses an objective at a time, so it may keep work space. Outside its domain it should
 * return NaN or positive infinity, which rejects the step; an exception ends the run. A run passes
 * copies of its points, so writing to {@code x} harms nothing.
 */
public interface Objective {
  /** Returns the number of variables, n. */
  int dimension();

  /** Returns f(x). */
  double value(double[] x);

  /** Overwrites {@code gradient} with ∇f(x). */
  void gradient(double[] x, double[] gradient);

  /**
   * Returns f(x) and, if that is finite, overwrites {@code gradient} with ∇f(x). Override it where
   * the two share work.
   */
  default double valueAndGradient(double[] x, double[] gradient) {
    double value = value(x.clone());
    if (Double.isFinite(value)) {
      gradient(x, gradient);
    }
    return value;
  }

  /**
   * Returns ∇²f(x). The result must stay valid while values and gradients are evaluated elsewhere,
   * but only until the next call of this method, so it may reuse storage. It may also keep {@code
   * x}, which the caller leaves alone for that long.
   */
  Hessian hessian(double[] x);

  /** Returns f as a sum of squares, if it is known to be one. */
  default Optional<SumOfSquares> sumOfSquares() {
    return Optional.empty();
  }

  /** Returns f as a sum over rows of data, if it is known to be one. */
  default Optional<SumOverRows> sumOverRows() {
    return Optional.empty();
  }

  /** Returns whether the Hessian comes from differences of a given gradient, and so costs many. */
  default boolean isGradientOnly() {
    return false;
  }

  /**
   * Says in a few sentences how f and its derivatives are computed, and what kept them off a faster
   * way. It is empty for an objective with derivatives of its own. The wording may change.
   */
  default Optional<String> compilation() {
    return Optional.empty();
  }

  /**
   * Returns the bound on ‖∇f‖ at which this function's literature stops, if it is a test problem. A
   * run that is given no tolerance takes this one, and otherwise {@code auto}.
   */
  default OptionalDouble conventionalTolerance() {
    return OptionalDouble.empty();
  }

  /**
   * Returns the bounds on x. A run never evaluates outside them, and a solver that does not {@link
   * Solver#supportsBounds} refuses them. {@link Bounds#applyTo} gives any objective some.
   */
  default Bounds bounds() {
    return Bounds.none();
  }

  /** Returns what messages call a variable, counted from 0, if it has a name. */
  default Optional<String> variableName(int variable) {
    return Optional.empty();
  }

  /** Says why f or a derivative is not finite at x. */
  default Optional<String> diagnose(double[] x) {
    return Optional.empty();
  }

  /** Returns a Lipschitz constant L of the Hessian, if one is known. */
  default OptionalDouble lipschitzConstant() {
    return OptionalDouble.empty();
  }

  /** Returns a lower bound on f, if one is known. */
  default OptionalDouble lowerBound() {
    return OptionalDouble.empty();
  }

  /**
   * Returns how often it has evaluated f beyond what it was asked, as differences do. Runs count
   * these.
   */
  default long extraValues() {
    return 0;
  }

  /**
   * Returns how often it has evaluated a given gradient beyond what it was asked. Runs count these
   * too.
   */
  default long extraGradients() {
    return 0;
  }
}

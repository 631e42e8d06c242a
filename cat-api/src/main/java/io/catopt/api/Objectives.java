package io.catopt.api;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Objectives from plain functions, with differences for the derivatives that are not given. The
 * functions have the shapes of Hipparchus's and Commons Math's, so pass theirs as {@code f::value}.
 *
 * <p>A run's counts include every evaluation that the differences make.
 */
public final class Objectives {
  private Objectives() {}

  /**
   * Returns the objective of f alone. A gradient costs 2n values and has about 10 digits of f's
   * size; a Hessian product costs one more such gradient and has about 5.
   */
  public static Objective of(int dimension, ToDoubleFunction<double[]> value) {
    return new FunctionObjective(dimension, value, null, null);
  }

  /**
   * Returns the objective of f and ∇f. A Hessian product costs one gradient and has about 8 digits.
   */
  public static Objective of(
      int dimension, ToDoubleFunction<double[]> value, UnaryOperator<double[]> gradient) {
    return new FunctionObjective(dimension, value, gradient, null);
  }

  /** Returns the objective of f, ∇f and the Hessian's rows. */
  public static Objective of(
      int dimension,
      ToDoubleFunction<double[]> value,
      UnaryOperator<double[]> gradient,
      Function<double[], double[][]> hessian) {
    return new FunctionObjective(dimension, value, gradient, hessian);
  }
}

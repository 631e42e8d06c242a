package io.catopt.api;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Sums of objectives, and objectives from plain functions, with differences for the derivatives
 * that are not given. The functions have the shapes of Hipparchus's and Commons Math's, so pass
 * theirs as {@code f::value}.
 *
 * <p>Each variable's step is learnt from the function, so accuracy does not depend on units, and
 * differences are one-sided where f is not finite on the other side. The search for a step may
 * evaluate far from the point; an exception there counts as the edge of the domain. Steps are kept
 * from call to call, and forgotten when a run starts. A run's counts include every evaluation, and
 * an interrupt ends the differences with a {@link java.util.concurrent.CancellationException}.
 */
public final class Objectives {
  private Objectives() {}

  /**
   * Returns the objective of f alone. A gradient usually costs a little over 2n values and has
   * about 10 digits. Up to n = 100 a Hessian costs n² + n values and has about 7; beyond, each
   * product costs 2n and has about 5.
   */
  public static Objective of(int dimension, ToDoubleFunction<double[]> value) {
    return new FunctionObjective(dimension, value, null, null);
  }

  /**
   * Returns the objective of f and ∇f. Up to n = 100 a Hessian usually costs a little over 2n
   * gradients and has about 10 digits; beyond, each product costs one and has about 7.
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

  /**
   * Returns the sum of objectives in the same variables, within the bounds of all. Each term keeps
   * its own way of evaluation. The Hessian is sparse if all of theirs are, and the sum is a sum of
   * squares if all are. No term's conventional tolerance carries over.
   */
  public static Objective sum(Objective... terms) {
    return WeightedSum.of(1, List.of(terms));
  }

  /** Returns a finite multiple of an objective, which keeps its structure in the same way. */
  public static Objective scaled(double factor, Objective objective) {
    return WeightedSum.of(factor, List.of(objective));
  }
}

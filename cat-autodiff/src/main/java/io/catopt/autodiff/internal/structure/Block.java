package io.catopt.autodiff.internal.structure;

import java.util.Optional;

/**
 * Evaluates all the instances of one function. A summed block adds them up; any other block stores
 * each instance's value and gradient, from its offsets.
 */
interface Block {
  /** Where the instances are, and which second derivatives may be nonzero (as rows and columns). */
  record Layout(
      int count,
      int arity,
      int[] variables,
      int[] rows,
      int[] columns,
      int valueOffset,
      int gradientOffset) {}

  Layout layout();

  /**
   * What a block sums, if every instance is a sum of squares.
   *
   * @param count how many squares have a positive weight
   * @param plain whether nothing but those is summed
   */
  record Residuals(long count, boolean plain) {}

  /** Returns its squares, if it has no other terms. */
  default Optional<Residuals> residuals() {
    return Optional.empty();
  }

  /** Compiles now what would be compiled when first needed. */
  default void prepare() {}

  /** Does as {@link #addHessians} with the Gauss–Newton matrices of its {@link #residuals}. */
  default void addGaussNewton(double[] x, double[] multipliers, int[] slots, double[] target) {
    throw new IllegalStateException("this block is no sum of squares");
  }

  /** Returns a block for one objective: this one, unless it has state. */
  default Block open() {
    return this;
  }

  /** Stores each value, or if summed, adds it to {@code values[0]}. */
  void values(double[] x, double[] values);

  /** Does the same, and stores each gradient, or if summed, adds it to the whole gradient. */
  void gradients(double[] x, double[] values, double[] gradients);

  /**
   * Adds each second derivative, times its instance's multiplier unless summed, to {@code target}
   * at the next of {@code slots}.
   */
  void addHessians(double[] x, double[] multipliers, int[] slots, double[] target);
}

package io.catopt.autodiff.internal.array;

import io.catopt.dense.internal.Matrix;

/** An operation on whole arrays. Equal ones on the same operands are done once. */
interface Operation extends ArrayExpression.Source {
  /** Overwrites the result. It and the operands each lie in one array, from its start. */
  void compute(Matrix[] operands, Matrix result);

  /** Returns what the adjoint of a step's result adds to that of operand k. */
  Array pullBack(Program program, Step step, Array adjoint, int k);

  /** Returns whether derivatives pass through operand k. */
  default boolean isActiveIn(int k) {
    return true;
  }

  /** Returns whether each row of the result depends on that row alone of operand k. */
  default boolean isRowwise(Step step, int k) {
    return false;
  }

  /** Returns the work, in multiplications at the speed of a sparse loop. */
  default double work(Step step) {
    return Math.max(step.size(), step.operand(0).size());
  }
}

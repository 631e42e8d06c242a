package io.catopt.autodiff.internal.array;

import java.util.List;

/** An operation on some arrays, with the shape of its result. */
record Step(Operation operation, List<Array> operands, int rows, int columns) {
  Array operand(int k) {
    return operands.get(k);
  }

  int size() {
    return rows * columns;
  }
}

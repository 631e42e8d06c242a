package io.catopt.autodiff.internal.array;

import io.catopt.autodiff.internal.code.Node;

/**
 * An array of a {@link Program}: an expression that holds for each of its entries.
 *
 * @param node its inputs are arrays of the same size, whose entries lie by rows
 */
record Array(Node node, int rows, int columns) {
  int size() {
    return rows * columns;
  }

  /** Returns another expression in the same shape. */
  Array with(Node other) {
    return new Array(other, rows, columns);
  }
}

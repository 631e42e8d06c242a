package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;

/** An expression's node with its Fortran type. */
public record Value(Node node, ValueType type) {
  /** Returns the node as an assignment to a variable of another type would convert it. */
  public Node as(ValueType target, Graph graph) {
    if ((type == ValueType.LOGICAL) != (target == ValueType.LOGICAL)) {
      throw new InputException(
          type == ValueType.LOGICAL
              ? "a logical value stands where a number is needed"
              : "a number stands where a logical value is needed");
    }
    return target == ValueType.INTEGER && type == ValueType.REAL
        ? graph.of(Op.TRUNCATE, node)
        : node;
  }
}

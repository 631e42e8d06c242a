package io.catopt.sif.internal.fortran;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.List;

/** Fortran's operators. Between integers, division and powers truncate. */
final class Operators {
  private Operators() {}

  static Value unary(Graph graph, String operator, Value operand) {
    return switch (operator) {
      case "-" -> new Value(graph.of(Op.NEGATE, operand.as(ValueType.REAL, graph)), operand.type());
      case ".NOT." -> not(graph, operand.as(ValueType.LOGICAL, graph));
      default -> operand;
    };
  }

  static Value binary(Graph graph, String operator, Value left, Value right) {
    ValueType wanted =
        List.of(".AND.", ".OR.", ".EQV.", ".NEQV.").contains(operator)
            ? ValueType.LOGICAL
            : ValueType.REAL;
    Node a = left.as(wanted, graph);
    Node b = right.as(wanted, graph);
    ValueType type = left.type() == right.type() ? left.type() : ValueType.REAL;
    return switch (operator) {
      case "+" -> new Value(graph.add(a, b), type);
      case "-" -> new Value(graph.subtract(a, b), type);
      case "*", ".AND." -> new Value(graph.multiply(a, b), type);
      case "/", "**" ->
          new Value(
              new Value(graph.of(operator.equals("/") ? Op.DIVIDE : Op.POW, a, b), ValueType.REAL)
                  .as(type, graph),
              type);
      case ".OR." -> new Value(graph.of(Op.MAX, a, b), type);
      case ".LT." -> new Value(graph.of(Op.LESS, a, b), ValueType.LOGICAL);
      case ".GT." -> new Value(graph.of(Op.LESS, b, a), ValueType.LOGICAL);
      case ".LE." -> new Value(graph.of(Op.AT_MOST, a, b), ValueType.LOGICAL);
      case ".GE." -> new Value(graph.of(Op.AT_MOST, b, a), ValueType.LOGICAL);
      case ".EQ.", ".EQV." -> new Value(graph.of(Op.EQUAL, a, b), ValueType.LOGICAL);
      default -> not(graph, graph.of(Op.EQUAL, a, b));
    };
  }

  private static Value not(Graph graph, Node truth) {
    return new Value(graph.subtract(graph.constant(1), truth), ValueType.LOGICAL);
  }
}

package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Doubles;
import io.catopt.autodiff.internal.structure.FunctionType;
import io.catopt.autodiff.internal.structure.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sorts small expressions by shape. Their variables and constants are what differs within a shape.
 */
final class FormulaTable {
  static final int MOST_NODES = 1000;

  /** A Hessian's code grows as the nodes times the variables. */
  private static final int MOST_WORK = 8000;

  /** Each shape is compiled, which many rare ones would not repay. */
  private static final int MOST_SHAPES = 200;

  private static final List<Op> OPS = List.of(Op.values());

  /** The variables of the last expression described, as indices of x, and its constants. */
  final Ints variables = new Ints();

  final Doubles constants = new Doubles();

  private final Tape tape;
  private final Map<Ints, Integer> numbers = new HashMap<>();
  private final List<FunctionType> types = new ArrayList<>();
  private final Ints shape = new Ints();
  private final int[] visitedBy;
  private final int[] places;
  private int visit;
  private int count;

  FormulaTable(Tape tape) {
    this.tape = tape;
    this.visitedBy = new int[tape.size()];
    this.places = new int[tape.size()];
  }

  boolean isFull() {
    return types.size() == MOST_SHAPES;
  }

  List<FunctionType> types() {
    return types;
  }

  /**
   * Returns an expression's type, or -1 if it is too large. Node {@code argument} is a variable
   * too.
   */
  int describe(int root, int argument) {
    shape.clear();
    variables.clear();
    constants.clear();
    visit++;
    count = 0;
    if (!write(root, argument, 0) || count * variables.size() > MOST_WORK) {
      return -1;
    }
    Integer known = numbers.get(shape);
    if (known != null || isFull()) {
      return known == null ? -1 : known;
    }
    Ints key = shape.copy();
    numbers.put(key, types.size());
    types.add(
        new FunctionType.Formula(
            variables.size(),
            constants.size(),
            (graph, x, p) -> Jet.of(graph, read(key, graph, x, p), x)));
    return types.size() - 1;
  }

  private boolean write(int node, int argument, int depth) {
    if (visitedBy[node] == visit) {
      return true;
    }
    Op op = node == argument ? Op.INPUT : tape.op(node);
    for (int k = 0; k < op.arity(); k++) {
      if (depth + count > MOST_NODES || !write(tape.operand(node, k), argument, depth + 1)) {
        return false;
      }
    }
    shape.add(OPS.indexOf(op));
    for (int k = 0; k < op.arity(); k++) {
      shape.add(places[tape.operand(node, k)]);
    }
    if (op == Op.INPUT) {
      shape.add(variables.intern((int) tape.numbers()[node]));
    } else if (op == Op.CONSTANT) {
      shape.add(constants.size());
      constants.add(tape.numbers()[node]);
    }
    visitedBy[node] = visit;
    places[node] = count++;
    return true;
  }

  private static Node read(Ints shape, Graph graph, Node[] x, Node[] parameters) {
    List<Node> nodes = new ArrayList<>();
    for (int at = 0; at < shape.size(); ) {
      Op op = OPS.get(shape.get(at++));
      Node[] operands = new Node[op.arity()];
      for (int k = 0; k < operands.length; k++) {
        operands[k] = nodes.get(shape.get(at++));
      }
      nodes.add(
          op == Op.INPUT
              ? x[shape.get(at++)]
              : op == Op.CONSTANT ? parameters[shape.get(at++)] : graph.of(op, operands));
    }
    return nodes.get(nodes.size() - 1);
  }
}

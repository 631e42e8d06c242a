package io.catopt.autodiff.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An expression that depends on its variables only through squares, and those squares. */
public final class Squares {
  private final Graph graph;
  private final Node[] variables;
  private final Set<Node> active;
  private final List<Node> squares = new ArrayList<>();

  /** Twice the derivative of the expression by each residual's square. */
  private final List<Node> curvatures = new ArrayList<>();

  private boolean plain = true;

  private Squares(Graph graph, Node value, Node[] variables) {
    this.graph = graph;
    this.variables = variables;
    this.active = Calculus.dependents(Node.reachable(List.of(value)), variables);
  }

  /**
   * Finds the outermost squares of an expression.
   *
   * @param underLoss whether the expression is known to grow with each, so that it need not be
   *     their weighted sum
   */
  public static Optional<Squares> of(Graph graph, Node value, Node[] variables, boolean underLoss) {
    Squares found = new Squares(graph, value, variables);
    return found.find(value, underLoss) ? Optional.of(found) : Optional.empty();
  }

  private boolean find(Node value, boolean underLoss) {
    List<Node> nodes = Node.reachable(List.of(value));
    Collections.reverse(nodes);
    Set<Node> above = new HashSet<>(List.of(value));
    for (Node node : nodes) {
      if (!above.contains(node)) {
        continue;
      }
      if (!active.contains(node)) {
        plain = false;
      } else if (isSquare(node)) {
        squares.add(node);
      } else if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
        above.addAll(node.operands);
      } else if (withoutFactor(node) != node) {
        above.add(withoutFactor(node));
      } else if (underLoss && node.op != Op.INPUT) {
        plain = false;
        above.addAll(node.operands);
      } else {
        return false;
      }
    }
    Node[] slopes = Calculus.gradient(graph, value, squares.toArray(Node[]::new));
    for (int k = 0; k < slopes.length; k++) {
      Node[] residual = {residual(squares.get(k))};
      Node slope = Calculus.gradient(graph, squares.get(k), residual)[0];
      curvatures.add(graph.multiply(slopes[k], Calculus.gradient(graph, slope, residual)[0]));
    }
    return true;
  }

  /** A product of two multiples of one expression is a square, as in w·r·r. */
  private boolean isSquare(Node node) {
    return node.op == Op.MULTIPLY && core(node.operand(0)) == core(node.operand(1));
  }

  private Node residual(Node square) {
    return core(square.operand(0));
  }

  private Node core(Node node) {
    Node inner = withoutFactor(node);
    return inner == node ? node : core(inner);
  }

  /** Returns the operand of which a node is a fixed multiple, or else the node. */
  private Node withoutFactor(Node node) {
    List<Node> varying = node.operands.stream().filter(active::contains).toList();
    boolean multiple =
        switch (node.op) {
          case ALIAS, NEGATE, MULTIPLY -> varying.size() == 1;
          case DIVIDE -> varying.size() == 1 && varying.get(0) == node.operand(0);
          default -> false;
        };
    return multiple ? varying.get(0) : node;
  }

  /** Returns whether the expression is the weighted sum alone, with no loss and nothing added. */
  public boolean isPlain() {
    return plain;
  }

  /**
   * Returns how many squares have a positive weight over some rows of data, or −1 if any has a
   * negative one. Under a loss each counts.
   */
  public long count(int rows, Cells cells) {
    long count = 0;
    for (Node curvature : curvatures) {
      boolean varies = Node.reachable(List.of(curvature)).stream().anyMatch(active::contains);
      int distinct = varies || curvature.isConstant() ? 1 : rows;
      for (int row = 0; row < distinct; row++) {
        int here = row;
        double weight = varies ? 1 : evaluate(curvature, input -> cells.at(here, input));
        if (!(weight >= 0)) {
          return -1;
        }
        count += weight > 0 ? rows / distinct : 0;
      }
    }
    return count;
  }

  /** The values of the inputs that are not variables. */
  @FunctionalInterface
  public interface Cells {
    /** Returns the input with this number in a row. */
    double at(int row, int input);
  }

  private static double evaluate(Node node, IntToDoubleFunction inputs) {
    if (node.operands.isEmpty()) {
      return node.isConstant() ? node.number : inputs.applyAsDouble((int) node.number);
    }
    double[] operands = new double[3];
    for (int k = 0; k < node.operands.size(); k++) {
      operands[k] = evaluate(node.operand(k), inputs);
    }
    return node.op.apply(operands[0], operands[1], operands[2]);
  }

  /** Returns the Gauss–Newton matrix times a direction. Jᵀu is linear in u, and so gives J. */
  public Node[] gaussNewtonTimes(Node[] direction) {
    List<Node> residuals = squares.stream().map(this::residual).toList();
    Node[] any = residuals.stream().map(r -> graph.alias(direction[0])).toArray(Node[]::new);
    Node[] pulled = Calculus.gradient(graph, residuals, List.of(any), variables);
    Node[] changes = Calculus.gradient(graph, List.of(pulled), List.of(direction), any);
    Arrays.setAll(changes, k -> graph.multiply(curvatures.get(k), changes[k]));
    return Calculus.gradient(graph, residuals, List.of(changes), variables);
  }

  /** Returns the rows of the Gauss–Newton matrix's lower triangle. */
  public Node[][] gaussNewton() {
    Node[][] matrix = Jet.flat(graph, graph.constant(0), variables.length).hessian();
    for (int k = 0; k < squares.size(); k++) {
      Node[] row = Calculus.gradient(graph, residual(squares.get(k)), variables);
      int[] support = IntStream.range(0, row.length).filter(i -> !row[i].is(0)).toArray();
      for (int i : support) {
        Node weighted = graph.multiply(curvatures.get(k), row[i]);
        for (int j : support) {
          if (j <= i) {
            matrix[i][j] = graph.add(matrix[i][j], graph.multiply(weighted, row[j]));
          }
        }
      }
    }
    return matrix;
  }
}

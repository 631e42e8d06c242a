package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Watched;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A function's operations in an order in which they can be done; the last gives its value.
 *
 * @param codes the ordinal of each operation; the collector would scan an array of references
 * @param operands three for each operation, with the last real one repeated
 * @param numbers a constant's value, or a variable's index
 */
public record Tape(int dimension, byte[] codes, int[] operands, double[] numbers) {

  private static final Op[] OPS = Op.values();

  /** Records an expression of this many inputs. */
  public static Tape of(Expression result, int dimension) {
    return Recorder.record(result, dimension);
  }

  /** Returns the number of nodes. */
  public int size() {
    return codes.length;
  }

  /** Returns a node's operation. */
  public Op op(int node) {
    return OPS[codes[node]];
  }

  /** Returns one of a node's operands. */
  public int operand(int node, int k) {
    return operands[3 * node + k];
  }

  /** Returns whether a node is a known number. */
  public boolean isConstant(int node) {
    return op(node) == Op.CONSTANT;
  }

  /** Returns whether an operation is a fixed linear combination of its operands. */
  public boolean isLinear(int node) {
    Op op = op(node);
    return op == Op.MULTIPLY
        ? isConstant(operand(node, 0)) || isConstant(operand(node, 1))
        : op == Op.ADD
            || op == Op.SUBTRACT
            || op == Op.NEGATE
            || (op == Op.DIVIDE && isConstant(operand(node, 1)));
  }

  /** Returns how often each node is an operand. */
  int[] uses() {
    int[] uses = new int[size()];
    for (int node = 0; node < uses.length; node++) {
      int arity = op(node).arity();
      uses[operand(node, 0)] += arity > 0 ? 1 : 0;
      uses[operand(node, 1)] += arity > 1 ? 1 : 0;
      uses[operand(node, 2)] += arity > 2 ? 1 : 0;
    }
    return uses;
  }

  /** Returns some nodes and all that they depend on. */
  public BitSet behind(BitSet nodes) {
    BitSet found = (BitSet) nodes.clone();
    for (int node = found.length() - 1; node >= 0; node = found.previousSetBit(node - 1)) {
      for (int k = 0; k < op(node).arity(); k++) {
        found.set(operand(node, k));
      }
    }
    return found;
  }

  /** Returns the nodes that depend on any of some inputs. */
  public BitSet dependentsOf(IntPredicate isAmong) {
    BitSet dependents = new BitSet();
    for (int node = 0; node < size(); node++) {
      boolean depends = op(node) == Op.INPUT && isAmong.test((int) numbers[node]);
      for (int k = 0; k < op(node).arity(); k++) {
        depends |= dependents.get(operand(node, k));
      }
      if (depends) {
        dependents.set(node);
      }
    }
    return dependents;
  }

  /** Returns the inputs on which some nodes depend. */
  public BitSet inputsBehind(BitSet nodes) {
    BitSet inputs = new BitSet();
    behind(nodes).stream()
        .filter(node -> op(node) == Op.INPUT)
        .forEach(node -> inputs.set((int) numbers[node]));
    return inputs;
  }

  /** Returns whether any node is this operation. */
  boolean has(Op op) {
    for (int node = 0; node < size(); node++) {
      if (op(node) == op) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the function is a polynomial. */
  public boolean isPolynomial() {
    for (int node = 0; node < size(); node++) {
      if (!isPolynomial(node)) {
        return false;
      }
    }
    return true;
  }

  private boolean isPolynomial(int node) {
    return op(node).arity() == 0
        || op(node) == Op.MULTIPLY
        || isLinear(node)
        || (op(node) == Op.POW && isWholeConstant(operand(node, 1)));
  }

  private boolean isWholeConstant(int node) {
    return isConstant(node) && numbers[node] >= 0 && numbers[node] == Math.rint(numbers[node]);
  }

  /** Returns whether a constant is so large, or a divisor so small, that no point is safe. */
  public boolean hasExtremeConstant() {
    for (int node = 0; node < size(); node++) {
      if (hasExtremeConstant(node)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasExtremeConstant(int node) {
    Op op = op(node);
    // A bound such as 1e300 is seldom the side in use.
    if (op.arity() == 0 || op == Op.MIN || op == Op.MAX || op == Op.LESS || op == Op.SELECT) {
      return false;
    }
    int a = operand(node, 0);
    int b = operand(node, 1);
    return (isConstant(a) && (isConstant(b) || Watched.isLarge(numbers[a])))
        || (isConstant(b)
            && Watched.isLarge(op == Op.DIVIDE ? numbers[b] + 1 / numbers[b] : numbers[b]));
  }

  /** Returns the same function of other inputs. */
  public Expression applyTo(Expression... inputs) {
    return reapply(IntStream.range(0, size()).toArray(), inputs, new Expression[size()]);
  }

  /** The same, where only some nodes are made anew and the others stay from the last time. */
  public Expression reapply(int[] changed, Expression[] inputs, Expression[] nodes) {
    for (int node : changed) {
      nodes[node] =
          switch (op(node)) {
            case CONSTANT -> Expression.constant(numbers[node]);
            case INPUT -> inputs[(int) numbers[node]];
            default ->
                Expression.of(
                    op(node),
                    nodes[operand(node, 0)],
                    nodes[operand(node, 1)],
                    nodes[operand(node, 2)]);
          };
    }
    return nodes[nodes.length - 1];
  }

  /**
   * Returns the value in plain doubles, by way of an entry for each node; NaN if any is not finite.
   */
  public double plainValue(double[] inputs, double[] values) {
    for (int node = 0; node < values.length; node++) {
      values[node] =
          switch (op(node)) {
            case CONSTANT -> numbers[node];
            case INPUT -> inputs[(int) numbers[node]];
            default ->
                op(node)
                    .apply(
                        values[operand(node, 0)],
                        values[operand(node, 1)],
                        values[operand(node, 2)]);
          };
      if (!Double.isFinite(values[node])) {
        return Double.NaN;
      }
    }
    return values[values.length - 1];
  }

  /** Returns the function as an expression, whose inputs are some variables and then some data. */
  public Node translate(Graph graph, Node[] variables, Node[] data) {
    Node[] nodes = new Node[size()];
    for (int node = 0; node < nodes.length; node++) {
      Node[] given = new Node[op(node).arity()];
      for (int k = 0; k < given.length; k++) {
        given[k] = nodes[operand(node, k)];
      }
      int input = (int) numbers[node];
      nodes[node] =
          switch (op(node)) {
            case CONSTANT -> graph.constant(numbers[node]);
            case INPUT ->
                input < variables.length ? variables[input] : data[input - variables.length];
            default -> graph.of(op(node), given);
          };
    }
    return nodes[nodes.length - 1];
  }

  /** Returns an operand's coefficient in a linear operation; 0 for a constant factor. */
  public double coefficient(int node, int k) {
    return switch (op(node)) {
      case ADD -> 1;
      case SUBTRACT -> k == 0 ? 1 : -1;
      case MULTIPLY -> isConstant(operand(node, k)) ? 0 : numbers[operand(node, 1 - k)];
      case DIVIDE -> k == 0 ? 1 / numbers[operand(node, 1)] : 0;
      default -> -1;
    };
  }
}

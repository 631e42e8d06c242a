package io.catopt.autodiff.internal.code;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes expressions. It shares repeated ones, folds constants and drops terms that are zero, but
 * never reorders arithmetic.
 */
public final class Graph {
  /** Whole powers up to this become products, which are several times faster than pow. */
  private static final int LARGEST_EXPANDED_POWER = 64;

  private final Map<Key, Node> nodes = new HashMap<>();

  /** Written out, because a record's generated methods take a cold JVM 30 ms to link. */
  private record Key(Op op, List<Node> operands, long bits) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && op == key.op
          && bits == key.bits
          && operands.equals(key.operands);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * op.hashCode() + operands.hashCode()) + Long.hashCode(bits);
    }
  }

  private Node intern(Op op, List<Node> operands, double number) {
    return nodes.computeIfAbsent(
        new Key(op, operands, Double.doubleToLongBits(number)),
        key -> new Node(nodes.size(), op, operands, number));
  }

  /** Returns a known number. */
  public Node constant(double value) {
    return intern(Op.CONSTANT, List.of(), value);
  }

  /** Returns the input with this number. */
  public Node input(int number) {
    return intern(Op.INPUT, List.of(), number);
  }

  /**
   * Returns a new node with the same value, to differentiate by apart from the node's other uses.
   */
  public Node alias(Node node) {
    return intern(Op.ALIAS, List.of(node), nodes.size());
  }

  /** Returns a + b. */
  public Node add(Node a, Node b) {
    return of(Op.ADD, a, b);
  }

  /** Returns a − b. */
  public Node subtract(Node a, Node b) {
    return of(Op.SUBTRACT, a, b);
  }

  /** Returns a × b. */
  public Node multiply(Node a, Node b) {
    return of(Op.MULTIPLY, a, b);
  }

  /** Returns a / b. */
  public Node divide(Node a, Node b) {
    return of(Op.DIVIDE, a, b);
  }

  /** Returns an operation on operands of this graph. */
  public Node of(Op op, Node... operands) {
    Node a = operands[0];
    Node b = operands[Math.min(1, operands.length - 1)];
    Node c = operands[operands.length - 1];
    if (op != Op.LOAD && op != Op.CHECK && a.isConstant() && b.isConstant() && c.isConstant()) {
      return constant(op.apply(a.number, b.number, c.number));
    }
    Node simpler =
        switch (op) {
          case ADD -> a.is(0) ? b : b.is(0) ? a : null;
          case SUBTRACT -> a.is(0) ? of(Op.NEGATE, b) : b.is(0) ? a : null;
          case MULTIPLY -> a.isConstant() ? scaled(b, a) : scaled(a, b);
          case DIVIDE -> a.is(0) || b.is(1) ? a : null;
          case NEGATE -> a.op == Op.NEGATE ? a.operand(0) : null;
          case POW -> b.isConstant() ? power(a, b.number) : null;
          case SELECT -> a.isConstant() ? (a.is(0) ? c : b) : b == c ? b : null;
          case CHECK -> a.isConstant() && a.number >= 0 && a.number < b.number ? a : null;
          default -> null;
        };
    return simpler != null ? simpler : intern(op, List.of(operands), 0);
  }

  private @Nullable Node scaled(Node node, Node factor) {
    if (factor.is(0) || factor.is(1)) {
      return factor.is(0) ? factor : node;
    }
    return factor.is(-1) ? of(Op.NEGATE, node) : null;
  }

  private @Nullable Node power(Node base, double exponent) {
    if (exponent == 0.5) {
      return of(Op.SQRT, base);
    }
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) {
      return null;
    }
    Node result = constant(1);
    Node square = base;
    for (int bits = (int) Math.abs(exponent); bits > 0; bits >>= 1) {
      result = (bits & 1) == 1 ? multiply(result, square) : result;
      square = multiply(square, square);
    }
    return exponent < 0 ? divide(constant(1), result) : result;
  }
}

package io.catopt.autodiff.internal.code;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * An expression. Within a {@link Graph} equal expressions are one object, made after its operands.
 */
public final class Node {
  final int id;
  final Op op;
  final List<Node> operands;

  /** A constant's value, or an input's number. */
  final double number;

  Node(int id, Op op, List<Node> operands, double number) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.number = number;
  }

  /** Returns whether this is a known number. */
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Returns whether this is the given known number. */
  public boolean is(double value) {
    return isConstant() && number == value;
  }

  /** Returns the operation. */
  public Op op() {
    return op;
  }

  /** Returns the operands. */
  public List<Node> operands() {
    return operands;
  }

  /** Returns a constant's value, or an input's number. */
  public double value() {
    return number;
  }

  Node operand(int index) {
    return operands.get(index);
  }

  /** Returns the roots and all that they depend on, each after its operands. */
  public static List<Node> reachable(Collection<Node> roots) {
    return reachable(roots, Node::operands);
  }

  /** The same, where a node depends on any earlier nodes that a function names. */
  public static List<Node> reachable(Collection<Node> roots, Function<Node, List<Node>> operands) {
    Set<Node> seen = new HashSet<>(roots);
    List<Node> found = new ArrayList<>(seen);
    for (int i = 0; i < found.size(); i++) {
      for (Node operand : operands.apply(found.get(i))) {
        if (seen.add(operand)) {
          found.add(operand);
        }
      }
    }
    found.sort(Comparator.comparingInt(node -> node.id));
    return found;
  }
}

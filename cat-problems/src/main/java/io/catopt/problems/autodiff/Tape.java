package io.catopt.problems.autodiff;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.problems.internal.code.Op;
import io.catopt.problems.internal.structure.Doubles;
import io.catopt.problems.internal.structure.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * A function's operations in an order in which they can be done; the last gives its value.
 *
 * @param operands three for each operation, with the last real one repeated
 * @param numbers a constant's value, or a variable's index
 */
record Tape(int dimension, Op[] ops, int[] operands, double[] numbers) {
  static Tape of(Real result, int dimension) {
    IdentityHashMap<Real, Integer> placed = new IdentityHashMap<>();
    List<Op> ops = new ArrayList<>();
    Ints operands = new Ints();
    Doubles numbers = new Doubles();
    // A long sum is a deep tree, so the stack is ours and not the JVM's.
    Deque<Real> pending = new ArrayDeque<>(List.of(result));
    while (!pending.isEmpty()) {
      Real node = pending.element();
      int waiting = pending.size();
      for (int k = node.operands.length - 1; k >= 0; k--) {
        if (!placed.containsKey(node.operands[k])) {
          pending.push(node.operands[k]);
        }
      }
      if (pending.size() == waiting && placed.putIfAbsent(pending.pop(), ops.size()) == null) {
        if (node.op == Op.INPUT && node.number >= dimension) {
          throw new InputException("the function uses a variable of another function");
        }
        for (int k = 0; k < 3; k++) {
          operands.add(
              node.operands.length == 0
                  ? 0
                  : requireNonNull(
                      placed.get(node.operands[Math.min(k, node.operands.length - 1)])));
        }
        ops.add(node.op);
        numbers.add(node.number);
      }
    }
    return new Tape(dimension, ops.toArray(Op[]::new), operands.toArray(), numbers.toArray());
  }

  int size() {
    return ops.length;
  }

  int operand(int node, int k) {
    return operands[3 * node + k];
  }

  boolean isConstant(int node) {
    return ops[node] == Op.CONSTANT;
  }

  /** Returns whether an operation is a fixed linear combination of its operands. */
  boolean isLinear(int node) {
    return switch (ops[node]) {
      case ADD, SUBTRACT, NEGATE -> true;
      case MULTIPLY -> isConstant(operand(node, 0)) || isConstant(operand(node, 1));
      case DIVIDE -> isConstant(operand(node, 1));
      default -> false;
    };
  }

  /** Returns an operand's coefficient in a linear operation; 0 for a constant factor. */
  double coefficient(int node, int k) {
    return switch (ops[node]) {
      case ADD -> 1;
      case SUBTRACT -> k == 0 ? 1 : -1;
      case MULTIPLY -> isConstant(operand(node, k)) ? 0 : numbers[operand(node, 1 - k)];
      case DIVIDE -> k == 0 ? 1 / numbers[operand(node, 1)] : 0;
      default -> -1;
    };
  }
}

package io.catopt.autodiff.internal.careful;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.BitSet;
import java.util.function.IntFunction;

/** The value of every node of a tape in careful arithmetic, and the side that each choice took. */
final class Evaluation {
  /** Settles a comparison, a minimum or a maximum. */
  interface Chooser {
    /** Returns whether a &lt; b is to hold at this node, given the sign of a − b. */
    boolean isLess(int node, double sign);
  }

  final Tape tape;
  final int variables;
  final Scalar[] values;

  /** The nodes that are constant near the point, whose partials may be anything. */
  private final BitSet flat = new BitSet();

  /** The nodes that are constant everywhere. */
  private final BitSet fixed = new BitSet();

  private final BitSet less = new BitSet();
  private final BitSet ties = new BitSet();
  private boolean tied;
  private boolean undecided;

  /** Evaluates the wanted nodes, which must include their operands. */
  Evaluation(Tape tape, int variables, IntFunction<Scalar> inputs, Chooser chooser, BitSet wanted) {
    this.tape = tape;
    this.variables = variables;
    this.values = new Scalar[tape.size()];
    for (int node = wanted.nextSetBit(0); node >= 0; node = wanted.nextSetBit(node + 1)) {
      double number = tape.numbers()[node];
      switch (tape.op(node)) {
        case CONSTANT -> set(node, Wide.of(number), true);
        case INPUT -> set(node, inputs.apply((int) number), number >= variables);
        case LESS, MIN, MAX -> compare(node, chooser);
        case SELECT -> choose(node);
        default -> compute(node);
      }
    }
  }

  private void set(int node, Scalar value, boolean isFixed) {
    values[node] = value;
    if (isFixed) {
      fixed.set(node);
      flat.set(node);
    }
  }

  private boolean allOperandsIn(BitSet set, int node) {
    return set.get(tape.operand(node, 0))
        && set.get(tape.operand(node, 1))
        && set.get(tape.operand(node, 2));
  }

  private void compare(int node, Chooser chooser) {
    double sign = Operations.compare(operand(node, 0), operand(node, 1));
    if (sign == 0) {
      ties.set(node);
      tied |= !allOperandsIn(flat, node);
    }
    undecided |= Double.isNaN(sign);
    if (chooser.isLess(node, sign)) {
      less.set(node);
    }
    if (tape.op(node) == Op.LESS) {
      set(node, less.get(node) ? Wide.ONE : Wide.ZERO, allOperandsIn(fixed, node));
      flat.set(node);
    } else {
      choose(node);
    }
  }

  private void choose(int node) {
    set(node, values[chosen(node)], allOperandsIn(fixed, node));
    if (flat.get(chosen(node))) {
      flat.set(node);
    }
  }

  private void compute(int node) {
    Op op = tape.op(node);
    int a = tape.operand(node, 0);
    int b = tape.operand(node, 1);
    // As with a constant 0 in Real, a datum of 0 switches its term off.
    boolean off =
        op == Op.MULTIPLY
            ? isFixedZero(a) || isFixedZero(b)
            : op == Op.DIVIDE && isFixedZero(a) && !isFixedZero(b);
    set(
        node,
        off ? Wide.ZERO : Operations.apply(op, values[a], values[b]),
        off || allOperandsIn(fixed, node));
    if (op == Op.SHIFT || allOperandsIn(flat, node) || absorbs(op, a, b) || absorbs(op, b, a)) {
      flat.set(node);
    }
  }

  private boolean isFixedZero(int node) {
    return fixed.get(node) && values[node].isZero();
  }

  /** Returns whether an operand is a constant 0 or ∞ that leaves the other without effect. */
  private boolean absorbs(Op op, int operand, int other) {
    if (!flat.get(operand) || op == Op.LOG_ADD_EXP || values[other].limit().isZero()) {
      return false;
    }
    return values[operand].limit().isInfinite()
        || (values[operand].isZero() && (op == Op.MULTIPLY || op == Op.DIVIDE || op == Op.POW));
  }

  Scalar operand(int node, int k) {
    return values[tape.operand(node, k)];
  }

  boolean isChoice(int node) {
    Op op = tape.op(node);
    return op == Op.MIN || op == Op.MAX || op == Op.SELECT;
  }

  /** Returns the operand that a choice takes. The minimum or maximum of NaN is NaN. */
  int chosen(int node) {
    if (tape.op(node) == Op.SELECT) {
      return tape.operand(node, operand(node, 0).isZero() ? 2 : 1);
    }
    boolean first =
        isNaN(operand(node, 0))
            || (!isNaN(operand(node, 1)) && less.get(node) == (tape.op(node) == Op.MIN));
    return tape.operand(node, first ? 0 : 1);
  }

  private static boolean isNaN(Scalar value) {
    return value instanceof Wide number && number.isNaN();
  }

  /** Returns whether a &lt; b was taken to hold at a node. */
  boolean tookLess(int node) {
    return less.get(node);
  }

  boolean isFlat(int node) {
    return flat.get(node);
  }

  /** Returns whether some comparison found two equal quantities that may part near the point. */
  boolean isTied() {
    return tied;
  }

  /** Returns every comparison that found two equal quantities. */
  BitSet ties() {
    return ties;
  }

  /** Returns whether some comparison found no sign. */
  boolean isUndecided() {
    return undecided;
  }

  Wide result() {
    return values[values.length - 1].limit();
  }
}

package io.catopt.autodiff.internal.tape;

import io.catopt.api.InputException;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Writes an expression down as a {@link Tape}. A constant is written at each use. */
final class Recorder {
  private final int dimension;

  /** What the expressions hold on to, so that they do not keep the arrays alive. */
  private final Object mark = new Object();

  private Op[] ops = new Op[32];
  private int[] operands = new int[3 * ops.length];
  private double[] numbers = new double[ops.length];
  private int size;

  Recorder(int dimension) {
    this.dimension = dimension;
  }

  Tape record(Expression result) {
    // A long sum is a deep tree, so the stack is ours and not the JVM's.
    Deque<Expression> pending = new ArrayDeque<>();
    for (Expression node = result; node != null; ) {
      node = advance(node, pending);
    }
    return new Tape(
        dimension,
        Arrays.copyOf(ops, size),
        Arrays.copyOf(operands, 3 * size),
        Arrays.copyOf(numbers, size));
  }

  /** Goes down to a node's first operand that is not written, or else writes it and goes up. */
  private @Nullable Expression advance(Expression node, Deque<Expression> pending) {
    if (node.op.arity() > 0) {
      Expression next =
          isDue(node.first) ? node.first : isDue(node.second) ? node.second : node.third;
      if (isDue(next)) {
        pending.push(node);
        return next;
      }
    }
    write(node);
    return pending.poll();
  }

  private boolean isDue(Expression node) {
    return node.placedOn != mark && node.op != Op.CONSTANT;
  }

  private int place(Expression operand) {
    return operand.op == Op.CONSTANT ? append(operand, 0, 0, 0) : operand.place;
  }

  private void write(Expression node) {
    if (node.op == Op.INPUT && node.number >= dimension) {
      throw new InputException("the function uses a variable of another function");
    }
    int arity = node.op.arity();
    int first = arity > 0 ? place(node.first) : 0;
    int second = arity > 1 ? place(node.second) : first;
    int place = append(node, first, second, arity > 2 ? place(node.third) : second);
    if (node.op != Op.CONSTANT) {
      node.placedOn = mark;
      node.place = place;
    }
  }

  private int append(Expression node, int first, int second, int third) {
    if (size == ops.length) {
      Supervision.check();
      ops = Arrays.copyOf(ops, 2 * size);
      operands = Arrays.copyOf(operands, Math.multiplyExact(6, size));
      numbers = Arrays.copyOf(numbers, 2 * size);
    }
    ops[size] = node.op;
    operands[3 * size] = first;
    operands[3 * size + 1] = second;
    operands[3 * size + 2] = third;
    numbers[size] = node.number;
    return size++;
  }
}

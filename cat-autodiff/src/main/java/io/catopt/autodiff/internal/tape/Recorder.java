package io.catopt.autodiff.internal.tape;

import io.catopt.api.InputException;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One pass over an expression, in the order of its {@link Tape}. A constant stands at each use. */
final class Recorder {
  private static final AtomicLong PASSES = new AtomicLong();
  private static final int NODES_BETWEEN_CHECKS = 1 << 16;

  private final long pass = PASSES.incrementAndGet();
  private final int dimension;

  /** Where to write, or null to count only. */
  private final @Nullable Tape tape;

  private int size;

  private Recorder(int dimension, @Nullable Tape tape) {
    this.dimension = dimension;
    this.tape = tape;
  }

  /** Counts the nodes first, since arrays that grow would take three times the memory. */
  static Tape record(Expression result, int dimension) {
    int size = new Recorder(dimension, null).traverse(result);
    Tape tape =
        new Tape(dimension, new byte[size], new int[Math.multiplyExact(3, size)], new double[size]);
    new Recorder(dimension, tape).traverse(result);
    return tape;
  }

  private int traverse(Expression result) {
    // A long sum is a deep tree, so the stack is ours and not the JVM's.
    Deque<Expression> pending = new ArrayDeque<>();
    for (Expression node = result; node != null; ) {
      node = advance(node, pending);
    }
    return size;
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
    return node.placedOn != pass && node.op != Op.CONSTANT;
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
      node.placedOn = pass;
      node.place = place;
    }
  }

  @SuppressWarnings("EnumOrdinal") // A tape is never stored.
  private int append(Expression node, int first, int second, int third) {
    if (size % NODES_BETWEEN_CHECKS == 0) {
      Supervision.check();
    }
    if (tape != null) {
      tape.codes()[size] = (byte) node.op.ordinal();
      tape.operands()[3 * size] = first;
      tape.operands()[3 * size + 1] = second;
      tape.operands()[3 * size + 2] = third;
      tape.numbers()[size] = node.number;
    }
    return size++;
  }
}

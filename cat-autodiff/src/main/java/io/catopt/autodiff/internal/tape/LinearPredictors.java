package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Doubles;
import io.catopt.autodiff.internal.structure.Ints;
import io.catopt.autodiff.internal.structure.Rows;

/** Collects the wide linear functions of x on a tape as the rows of a sparse matrix. */
final class LinearPredictors {
  /** A linear function is wide if it has more summands in x than this. */
  private static final int NARROW = 2;

  private final Tape tape;

  /** For a node that is linear in x through nodes that nothing else uses, its summands; else 0. */
  private final int[] summands;

  private final int[] rowOf;
  private final Ints starts = new Ints();
  private final Ints columns = new Ints();
  private final Doubles values = new Doubles();
  private final Doubles offsets = new Doubles();

  /** The nodes of the row being added, with their weights in it. */
  private final Ints pending = new Ints();

  private final Doubles weights = new Doubles();

  /** Starts with a row for each variable. */
  LinearPredictors(Tape tape, int[] uses) {
    this.tape = tape;
    this.summands = new int[tape.size()];
    this.rowOf = new int[tape.size()];
    for (int node = 0; node < summands.length; node++) {
      summands[node] = tape.op(node) == Op.INPUT ? 1 : tape.isLinear(node) ? count(node, uses) : 0;
    }
    starts.add(0);
    for (int variable = 0; variable < tape.dimension(); variable++) {
      columns.add(variable);
      values.add(1);
      endRow(0);
    }
  }

  private int count(int node, int[] uses) {
    int a = tape.operand(node, 0);
    int b = tape.operand(node, 1);
    return isPart(a, uses) && isPart(b, uses)
        ? summands[a] + (tape.op(node) == Op.NEGATE ? 0 : summands[b])
        : 0;
  }

  private boolean isPart(int operand, int[] uses) {
    return tape.op(operand).arity() == 0 || (uses[operand] == 1 && summands[operand] > 0);
  }

  boolean isPredictor(int node) {
    return summands[node] > NARROW || tape.op(node) == Op.INPUT;
  }

  /** Returns a predictor's row, which is added when first asked for. */
  int row(int node) {
    if (tape.op(node) == Op.INPUT) {
      return (int) tape.numbers()[node];
    }
    if (rowOf[node] == 0) {
      rowOf[node] = offsets.size();
      addRow(node);
    }
    return rowOf[node];
  }

  private void addRow(int root) {
    pending.clear();
    weights.clear();
    pending.add(root);
    weights.add(1);
    double offset = 0;
    for (int next = 0; next < pending.size(); next++) {
      int node = pending.get(next);
      double weight = weights.get(next);
      if (tape.isConstant(node)) {
        offset += weight == 0 ? 0 : weight * tape.numbers()[node];
      } else if (tape.op(node) == Op.INPUT) {
        columns.add((int) tape.numbers()[node]);
        values.add(weight);
      }
      for (int k = 0; k < tape.op(node).arity(); k++) {
        pending.add(tape.operand(node, k));
        weights.add(weight * tape.coefficient(node, k));
      }
    }
    endRow(offset);
  }

  private void endRow(double offset) {
    starts.add(columns.size());
    offsets.add(offset);
  }

  Rows matrix() {
    return new Rows(starts.toArray(), columns.toArray(), values.toArray());
  }

  /** Returns each row's constant term. */
  double[] offsets() {
    return offsets.toArray();
  }
}

package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Watched;
import io.catopt.autodiff.internal.code.Workspaces;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** A {@link Circuit} at one point: its values in {@link Watched} arithmetic, and its partials. */
final class Sweeps implements Workspaces.Workspace {
  /** Their partials are 0 in an operand that is not in use, and may be outside its domain. */
  private static final Set<Op> CHOICES = EnumSet.of(Op.SELECT, Op.MIN, Op.MAX, Op.SHIFT);

  final Circuit circuit;
  final double[] values;

  /** Two for each node, once {@link #adjoints} has been called. */
  final double[] partials;

  /** Work space, with an entry for each predictor. */
  final double[] rows;

  private final double[] point;
  private final double[] adjoints;
  private final boolean chooses;
  private boolean evaluated;
  private boolean linearised;

  Sweeps(Circuit circuit) {
    this.circuit = circuit;
    this.values = new double[circuit.size()];
    this.rows = new double[circuit.offsets().length];
    this.point = new double[circuit.dimension()];
    this.partials = circuit.coefficients().clone();
    this.adjoints = new double[values.length];
    this.chooses = circuit.batches().stream().anyMatch(batch -> CHOICES.contains(batch.op()));
    double[] constants = circuit.constants();
    System.arraycopy(constants, 0, values, circuit.leafRows().length, constants.length);
  }

  @Override
  public boolean isAt(double[] x) {
    return evaluated && Arrays.equals(point, x);
  }

  @Override
  public void moveTo(double[] x) {
    evaluated = false;
    linearised = false;
    System.arraycopy(x, 0, point, 0, point.length);
    circuit.spread(point, rows, values);
    int[] leafRows = circuit.leafRows();
    for (int leaf = 0; leaf < leafRows.length; leaf++) {
      values[leaf] += circuit.offsets()[leafRows[leaf]];
    }
    evaluateNodes();
    evaluated = true;
  }

  private void evaluateNodes() {
    Op[] ops = circuit.ops();
    int[] operands = circuit.operands();
    double[] coefficients = circuit.coefficients();
    for (int k = 0, first = circuit.firstNode(); k < ops.length; k++) {
      double a = values[operands[2 * k]];
      double b = values[operands[2 * k + 1]];
      if (ops[k] == Op.ADD) {
        values[first + k] = coefficients[2 * k] * a + coefficients[2 * k + 1] * b;
      } else if (ops[k] == Op.MULTIPLY) {
        values[first + k] = a * b;
      } else if (ops[k] == Op.SELECT) {
        values[first + k] = Watched.apply(Op.SELECT, values[circuit.conditions()[k]], a, b);
      } else {
        values[first + k] = Watched.apply(ops[k], a, b, b);
      }
    }
  }

  double value() {
    return values[circuit.result()];
  }

  /** Returns the derivative of f by every place, to be read only. */
  double[] adjoints() {
    if (!linearised) {
      circuit.batches().forEach(batch -> batch.differentiate(values, partials));
      if (chooses) {
        clearUnusedPartials();
      }
      Arrays.fill(adjoints, 0);
      adjoints[circuit.result()] = 1;
      backward(adjoints);
      linearised = true;
    }
    return adjoints;
  }

  private void clearUnusedPartials() {
    Op[] ops = circuit.ops();
    boolean[] inUse = new boolean[values.length];
    inUse[circuit.result()] = true;
    for (int k = ops.length - 1, first = circuit.firstNode(); k >= 0; k--) {
      for (int side = 2 * k; side < 2 * k + 2; side++) {
        if (inUse[first + k]) {
          inUse[circuit.operands()[side]] |= partials[side] != 0 || !CHOICES.contains(ops[k]);
        } else if (ops[k] != Op.ADD) {
          partials[side] = 0;
        }
      }
    }
  }

  /** Carries the leaves' tangents through the nodes, after {@link #adjoints}. */
  void forward(double[] tangents) {
    int[] operands = circuit.operands();
    for (int k = 0, first = circuit.firstNode(); k < operands.length / 2; k++) {
      tangents[first + k] =
          partials[2 * k] * tangents[operands[2 * k]]
              + partials[2 * k + 1] * tangents[operands[2 * k + 1]];
    }
  }

  /** The transpose of that: it hands each node's sum on to its operands. */
  void backward(double[] sums) {
    int[] operands = circuit.operands();
    for (int k = operands.length / 2 - 1, first = circuit.firstNode(); k >= 0; k--) {
      double own = sums[first + k];
      sums[operands[2 * k]] += partials[2 * k] * own;
      sums[operands[2 * k + 1]] += partials[2 * k + 1] * own;
    }
  }
}

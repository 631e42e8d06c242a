package io.catopt.problems.autodiff;

import io.catopt.api.Vectors;
import io.catopt.problems.autodiff.Evaluation.Chooser;
import io.catopt.problems.internal.careful.Scalar;
import io.catopt.problems.internal.careful.Series;
import io.catopt.problems.internal.careful.Wide;
import io.catopt.problems.internal.code.Op;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A function at a point where doubles cannot be trusted. It is computed in numbers that neither
 * overflow nor underflow. At a tie or a singular operation, its derivatives are their limits at x +
 * t d as t falls to 0, for one fixed direction d with no structure. These are the true derivatives
 * wherever those are continuous, and at a kink they are those of one side.
 */
final class CarefulPoint {
  /** A relative difference beyond this, between two ways to a limit, is a jump. */
  private static final double JUMP = 1e-12;

  private final Tape tape;
  private final int variables;
  private final double[] inputs;
  private final Evaluation atPoint;

  /** The inputs are the variables, and then any data. */
  CarefulPoint(Tape tape, int variables, double[] inputs) {
    this.tape = tape;
    this.variables = variables;
    this.inputs = inputs.clone();
    this.atPoint = evaluate(this::unmoved, Evaluation.BY_SIGN);
  }

  Evaluation evaluation() {
    return atPoint;
  }

  double input(int index) {
    return inputs[index];
  }

  double value() {
    return atPoint.result().toDouble();
  }

  /**
   * Returns the derivatives up to an order, 1 or 2, unless f is not finite or has a cusp or a jump.
   */
  Optional<CarefulSweep> derivatives(int order) {
    if (!atPoint.result().isFinite()) {
      return Optional.empty();
    }
    // Where f jumps, or its domain ends, the way to the point from the other side may be smooth.
    return approach(1, true, order)
        .or(() -> approach(-1, true, order))
        .or(() -> atPoint.isTied() ? approach(1, false, order) : Optional.empty());
  }

  private Optional<CarefulSweep> approach(double sense, boolean movesBranches, int order) {
    Evaluation settled =
        atPoint.isTied() ? evaluate(this::unmoved, breakTies(sense, movesBranches)) : atPoint;
    CarefulSweep sweep = new CarefulSweep(settled, order);
    if (!sweep.isSingular()) {
      return isContinuous(settled) ? Optional.of(sweep) : Optional.empty();
    }
    BitSet moved = inputsOf(sweep.singularNodes());
    Evaluation ahead = alongLine(moved, sense, settled);
    if (!isContinuous(ahead)) {
      return Optional.empty();
    }
    CarefulSweep limit = new CarefulSweep(ahead, order);
    Evaluation behind = alongLine(moved, -sense, settled);
    return isContinuous(behind) && differ(limit.gradient(), new CarefulSweep(behind, 1).gradient())
        ? Optional.empty()
        : Optional.of(limit);
  }

  private Chooser breakTies(double sense, boolean movesBranches) {
    Chooser atTie = atPoint.sides();
    Chooser chooser =
        (node, sign) ->
            Double.isNaN(sign) || (!movesBranches && tape.ops()[node] == Op.LESS)
                ? atTie.isLess(node, sign)
                : sign < 0;
    Evaluation rough =
        evaluate(
            i -> i < variables ? Series.tangent(inputs[i], sense * direction(i)) : unmoved(i),
            chooser);
    return rough.isUndecided()
        ? evaluate(i -> i < variables ? onLine(i, sense) : unmoved(i), chooser).sides()
        : rough.sides();
  }

  private Evaluation alongLine(BitSet moved, double sense, Evaluation settled) {
    return evaluate(
        i -> i < variables && moved.get(i) ? onLine(i, sense) : unmoved(i), settled.sides());
  }

  private Evaluation evaluate(IntFunction<Scalar> values, Chooser chooser) {
    return new Evaluation(tape, variables, values, chooser);
  }

  private Scalar unmoved(int input) {
    return Wide.of(inputs[input]);
  }

  private Scalar onLine(int variable, double sense) {
    return Series.line(inputs[variable], sense * direction(variable));
  }

  /** Positive, since many domains are, and otherwise without any pattern that f could share. */
  private static double direction(int variable) {
    return 1 + new SplittableRandom(variable).nextDouble();
  }

  private boolean isContinuous(Evaluation other) {
    return atPoint.result().isNear(other.result(), JUMP);
  }

  private static boolean differ(double[] a, double[] b) {
    double allowed = JUMP * Vectors.norm(a);
    return IntStream.range(0, a.length).anyMatch(i -> Math.abs(a[i] - b[i]) > allowed);
  }

  /** Returns the inputs on which some nodes depend. */
  BitSet inputsOf(IntStream nodes) {
    BitSet needed = new BitSet();
    nodes.forEach(needed::set);
    BitSet found = new BitSet();
    for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
      if (tape.ops()[node] == Op.INPUT) {
        found.set((int) tape.numbers()[node]);
      }
      for (int k = 0; k < tape.ops()[node].arity(); k++) {
        needed.set(tape.operand(node, k));
      }
    }
    return found;
  }
}

package io.catopt.autodiff.internal.careful;

import io.catopt.api.Vectors;
import io.catopt.autodiff.internal.careful.Evaluation.Chooser;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A function at a point where doubles cannot be trusted. It is computed in numbers that neither
 * overflow nor underflow. At a tie or a singular operation, its derivatives are their limits at x +
 * t d as t falls to 0, for one fixed direction d with no structure. These are the true derivatives
 * wherever those are continuous, and at a kink they are those of one side.
 */
public final class CarefulPoint {
  /** A relative difference beyond this, between two ways to a limit, is a jump. */
  private static final double JUMP = 1e-12;

  private final Tape tape;
  private final int variables;
  private final double[] inputs;
  private final BitSet everyNode = new BitSet();
  private final Evaluation atPoint;

  /** The inputs are the variables, and then any data. */
  public CarefulPoint(Tape tape, int variables, double[] inputs) {
    this.tape = tape;
    this.variables = variables;
    this.inputs = inputs.clone();
    everyNode.set(0, tape.size());
    this.atPoint = evaluate(this::unmoved, (node, sign) -> sign < 0, everyNode);
  }

  Evaluation evaluation() {
    return atPoint;
  }

  double input(int index) {
    return inputs[index];
  }

  /** Returns f. */
  public double value() {
    return atPoint.result().toDouble();
  }

  /**
   * Returns the derivatives up to an order, 1 or 2, unless f is not finite or has a cusp or a jump.
   */
  public Optional<CarefulSweep> derivatives(int order) {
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
        atPoint.isTied()
            ? evaluate(this::unmoved, breakTies(sense, movesBranches), everyNode)
            : atPoint;
    CarefulSweep sweep = new CarefulSweep(settled, order);
    if (sweep.singularNodes().isEmpty()) {
      return isContinuous(settled) ? Optional.of(sweep) : Optional.empty();
    }
    // A series costs far more than a number, so only the variables that matter are moved.
    BitSet moved = tape.inputsBehind(sweep.singularNodes());
    Chooser sides = (node, sign) -> settled.tookLess(node);
    Evaluation ahead = evaluate(along(Series::line, moved::get, sense), sides, everyNode);
    if (!isContinuous(ahead)) {
      return Optional.empty();
    }
    CarefulSweep limit = new CarefulSweep(ahead, order);
    Evaluation behind = evaluate(along(Series::line, moved::get, -sense), sides, everyNode);
    return isContinuous(behind) && differ(limit.gradient(), new CarefulSweep(behind, 1).gradient())
        ? Optional.empty()
        : Optional.of(limit);
  }

  /** Returns the sides that are taken a little way along the line. */
  private Chooser breakTies(double sense, boolean movesBranches) {
    Chooser bySeries =
        (node, sign) -> {
          boolean stays = Double.isNaN(sign) || (!movesBranches && tape.op(node) == Op.LESS);
          return stays ? atPoint.tookLess(node) : sign < 0;
        };
    BitSet wanted = tape.behind(atPoint.ties());
    Evaluation rough = evaluate(along(Series::tangent, i -> true, sense), bySeries, wanted);
    Evaluation moved =
        rough.isUndecided()
            ? evaluate(along(Series::line, i -> true, sense), bySeries, wanted)
            : rough;
    return (node, sign) -> (wanted.get(node) ? moved : atPoint).tookLess(node);
  }

  /** A variable as a function of the step t. */
  private interface Path {
    Scalar from(double start, double slope);
  }

  private IntFunction<Scalar> along(Path path, IntPredicate moves, double sense) {
    return i ->
        i < variables && moves.test(i) ? path.from(inputs[i], sense * direction(i)) : unmoved(i);
  }

  private Evaluation evaluate(IntFunction<Scalar> values, Chooser chooser, BitSet wanted) {
    return new Evaluation(tape, variables, values, chooser, wanted);
  }

  private Scalar unmoved(int input) {
    return Wide.of(inputs[input]);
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
}

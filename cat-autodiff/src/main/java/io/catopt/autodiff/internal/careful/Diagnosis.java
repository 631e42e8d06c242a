package io.catopt.autodiff.internal.careful;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Vectors;
import io.catopt.api.provider.Parameter;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the operation that makes f or a derivative not finite, and says it in words. */
public final class Diagnosis {
  private static final int SHOWN_INPUTS = 6;

  private final CarefulPoint point;
  private final Evaluation evaluation;
  private final Tape tape;
  private final Inputs inputs;

  private Diagnosis(CarefulPoint point, Inputs inputs) {
    this.point = point;
    this.evaluation = point.evaluation();
    this.tape = evaluation.tape;
    this.inputs = inputs;
  }

  /** Says why f or a derivative is not finite at a point, if one is not. */
  public static Optional<String> of(CarefulPoint point, Inputs inputs) {
    Diagnosis diagnosis = new Diagnosis(point, inputs);
    return Double.isFinite(point.value())
        ? diagnosis.ofDerivatives(1).or(() -> diagnosis.ofDerivatives(2))
        : Optional.of(diagnosis.ofValue());
  }

  private Wide value(int node) {
    return evaluation.values[node].limit();
  }

  private String ofValue() {
    int node = tape.size() - 1;
    String cause = "";
    if (value(node).isNaN()) {
      node = origin(node, Wide::isNaN);
      OptionalInt infinite = operandThat(node, Wide::isInfinite);
      cause = call(node) + " is undefined";
      if (infinite.isEmpty()) {
        return cause + where(node);
      }
      node = infinite.getAsInt();
      cause += " because ";
    }
    node =
        origin(
            node,
            value(node).isInfinite()
                ? Wide::isInfinite
                : number -> Double.isInfinite(number.toDouble()));
    boolean overflows = value(node).isFinite() || tape.op(node) == Op.EXP;
    return cause + call(node) + (overflows ? " overflows" : " is infinite") + where(node);
  }

  /** Follows a fault back to the node whose operands are free of it. */
  private int origin(int from, Predicate<Wide> isFaulty) {
    int node = from;
    for (OptionalInt next = operandThat(node, isFaulty);
        next.isPresent();
        next = operandThat(node, isFaulty)) {
      node = next.getAsInt();
    }
    return node;
  }

  private OptionalInt operandThat(int node, Predicate<Wide> test) {
    IntStream operands =
        evaluation.isChoice(node)
            ? IntStream.of(evaluation.chosen(node))
            : IntStream.range(0, tape.op(node).arity()).map(k -> tape.operand(node, k));
    return operands.filter(operand -> test.test(value(operand))).findFirst();
  }

  private Optional<String> ofDerivatives(int order) {
    Optional<CarefulSweep> limits = point.derivatives(order);
    CarefulSweep plain = new CarefulSweep(evaluation, order);
    CarefulSweep sweep = limits.orElse(plain);
    double[] found =
        order == 1 ? sweep.gradient() : sweep.multiply(Vectors.genericUnit(inputs.variables()));
    int faulty = Vectors.firstNonFinite(found, 0, found.length);
    if (limits.isPresent() && faulty < 0) {
      return Optional.empty();
    }
    String derivative = order == 1 ? "derivative" : "second derivative";
    BitSet suspects =
        tape.dependentsOf(
            i -> limits.isEmpty() || (i < found.length && !Double.isFinite(found[i])));
    OptionalInt culprit =
        IntStream.concat(sweep.singularNodes().stream(), plain.singularNodes().stream())
            .filter(suspects::get)
            .findFirst();
    if (culprit.isPresent()) {
      return Optional.of(
          call(culprit.getAsInt()) + " has no finite " + derivative + where(culprit.getAsInt()));
    }
    return Optional.of(
        faulty < 0
            ? "f has no " + derivative + " at a tie between its branches"
            : "the "
                + derivative
                + " in "
                + inputs.names().apply(faulty)
                + " overflows"
                + where(tape.size() - 1));
  }

  /** Returns an operation with its operands' values, such as {@code log(-2)}. */
  private String call(int node) {
    Op op = tape.op(node);
    if (op.arity() == 0) {
      return op == Op.CONSTANT ? "a constant" : "an input";
    }
    String a = format(value(tape.operand(node, 0)).toDouble());
    String b = format(value(tape.operand(node, 1)).toDouble());
    String name =
        switch (op) {
          case LOG_GAMMA -> "lgamma";
          case LOG_ADD_EXP -> "logsumexp";
          case NORMAL_LOG_CDF -> "normlogcdf";
          default -> op.name().toLowerCase(Locale.ROOT);
        };
    return switch (op) {
      case ADD -> a + " + " + b;
      case SUBTRACT -> a + " - " + b;
      case MULTIPLY -> a + " * " + b;
      case DIVIDE -> a + " / " + b;
      case POW -> (a.startsWith("-") ? "(" + a + ")" : a) + "^" + b;
      default -> name + "(" + (op.arity() == 1 ? a : a + ", " + b) + ")";
    };
  }

  private String where(int node) {
    BitSet asked = new BitSet();
    asked.set(node);
    BitSet used = tape.inputsBehind(asked);
    // The data come first, since they are the likelier fault.
    return used.isEmpty()
        ? ""
        : IntStream.concat(
                used.stream().filter(i -> i >= inputs.variables()),
                used.stream().filter(i -> i < inputs.variables()))
            .limit(SHOWN_INPUTS)
            .mapToObj(i -> inputs.names().apply(i) + " = " + format(point.input(i)))
            .collect(joining(", ", ", where ", used.cardinality() > SHOWN_INPUTS ? ", ..." : ""));
  }

  private static String format(double number) {
    return Double.isFinite(number) ? Parameter.format(number) : Double.toString(number);
  }
}

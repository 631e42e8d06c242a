package io.catopt.autodiff.internal.careful;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Differentiates an {@link Evaluation} in its own arithmetic, and gives the results' limits. */
public final class CarefulSweep {
  /** Takes an entry of the Hessian's lower triangle. */
  public interface Entries {
    void accept(int row, int column, double value);
  }

  private static final Scalar[] OF_A_CHOICE = {
    Wide.ONE, Wide.ZERO, Wide.ZERO, Wide.ZERO, Wide.ZERO
  };

  /**
   * An operation on which f depends. Its partials in an operand that is flat or absent are 0.
   *
   * @param node its number here: the variables come first, and then the tape's nodes
   * @param partials in the order of {@link Rules#partials}
   */
  private record Link(int node, int left, int right, Scalar[] partials) {}

  private final Evaluation evaluation;
  private final int variables;
  private final Scalar[] adjoints;

  /** From the result back to the variables. */
  private final List<Link> links = new ArrayList<>();

  private final BitSet singular = new BitSet();

  /** Prepares the derivatives up to an order, 1 or 2. */
  CarefulSweep(Evaluation evaluation, int order) {
    this.evaluation = evaluation;
    this.variables = evaluation.variables;
    this.adjoints = zeros();
    Tape tape = evaluation.tape;
    BitSet used = new BitSet();
    used.set(tape.size() - 1);
    if (!evaluation.isFlat(tape.size() - 1)) {
      adjoints[number(tape.size() - 1)] = Wide.ONE;
    }
    for (int node = tape.size() - 1; node >= 0; node--) {
      if (used.get(node) && !evaluation.isFlat(node) && tape.op(node) != Op.INPUT) {
        boolean choice = evaluation.isChoice(node);
        int left = choice ? evaluation.chosen(node) : tape.operand(node, 0);
        int right = choice ? left : tape.operand(node, 1);
        used.set(left);
        used.set(right);
        Scalar[] partials = choice ? OF_A_CHOICE : partials(node, order);
        Link link = new Link(number(node), number(left), number(right), partials);
        links.add(link);
        add(adjoints, link.left, times(adjoints[link.node], partials[0]));
        add(adjoints, link.right, times(adjoints[link.node], partials[1]));
      }
    }
  }

  private CarefulSweep(CarefulSweep full, Scalar[] adjoints) {
    this.evaluation = full.evaluation;
    this.variables = full.variables;
    this.adjoints = adjoints;
    links.addAll(full.links);
  }

  /**
   * Of a weighted sum of squares, returns the sweep whose Hessian is the Gauss–Newton matrix. Its
   * adjoints stop at the first operations that curve, which are the squares.
   */
  public CarefulSweep gaussNewton() {
    Scalar[] outer = zeros();
    int result = number(evaluation.tape.size() - 1);
    outer[result] = adjoints[result];
    for (Link link : links) {
      if (Arrays.stream(link.partials).skip(2).allMatch(Scalar::isZero)) {
        add(outer, link.left, times(outer[link.node], link.partials[0]));
        add(outer, link.right, times(outer[link.node], link.partials[1]));
      }
    }
    return new CarefulSweep(this, outer);
  }

  private int number(int node) {
    Tape tape = evaluation.tape;
    return tape.op(node) == Op.INPUT && !evaluation.isFlat(node)
        ? (int) tape.numbers()[node]
        : variables + node;
  }

  private Scalar[] partials(int node, int order) {
    Tape tape = evaluation.tape;
    Scalar[] partials =
        Rules.partials(
            tape.op(node), order, evaluation.operand(node, 0), evaluation.operand(node, 1));
    boolean finite = evaluation.values[node].limit().isFinite();
    for (int k = 0; k < partials.length; k++) {
      boolean inLeft = k != 1 && k != 4;
      boolean inRight = k != 0 && k != 2;
      if ((inLeft && evaluation.isFlat(tape.operand(node, 0)))
          || (inRight && evaluation.isFlat(tape.operand(node, 1)))) {
        partials[k] = Wide.ZERO;
      }
      finite &= partials[k].limit().isFinite();
    }
    if (!finite) {
      singular.set(node);
    }
    return partials;
  }

  /**
   * Returns the nodes of the tape whose value or partials are not finite, and on which f depends.
   */
  BitSet singularNodes() {
    return singular;
  }

  private Scalar[] zeros() {
    Scalar[] zeros = new Scalar[variables + evaluation.tape.size()];
    Arrays.fill(zeros, Wide.ZERO);
    return zeros;
  }

  /** What is 0 all along the path is no limit of small numbers, so it wins over anything. */
  private static Scalar times(Scalar a, Scalar b) {
    return a.isZero() || b.isZero() ? Wide.ZERO : a.times(b);
  }

  private static void add(Scalar[] sums, int index, Scalar term) {
    if (!term.isZero()) {
      sums[index] = sums[index].plus(term);
    }
  }

  private double[] atVariables(Scalar[] values) {
    double[] limits = new double[variables];
    Arrays.setAll(limits, i -> values[i].limit().toDouble());
    return limits;
  }

  /** Returns ∇f. */
  public double[] gradient() {
    return atVariables(adjoints);
  }

  /** Returns the Hessian times a vector, by differentiating the reverse sweep forwards. */
  /** Returns the Hessian times a vector. */
  public double[] multiply(double[] vector) {
    Scalar[] tangents = zeros();
    for (int i = 0; i < variables; i++) {
      tangents[i] = Wide.of(vector[i]);
    }
    for (int k = links.size() - 1; k >= 0; k--) {
      Link link = links.get(k);
      tangents[link.node] = along(link, 0, tangents);
    }
    Scalar[] changes = zeros();
    for (Link link : links) {
      for (int side = 0; side < 2; side++) {
        add(
            changes,
            side == 0 ? link.left : link.right,
            times(changes[link.node], link.partials[side])
                .plus(times(adjoints[link.node], along(link, 2 + side, tangents))));
      }
    }
    return atVariables(changes);
  }

  private static Scalar along(Link link, int firstPartial, Scalar[] tangents) {
    return times(link.partials[firstPartial], tangents[link.left])
        .plus(times(link.partials[firstPartial + 1], tangents[link.right]));
  }

  /**
   * Gives each entry of the Hessian that may be nonzero, once. It keeps the Hessian in the nodes
   * not yet substituted, and substitutes one at a time, so a sparse sum takes linear time.
   */
  public void forEachEntry(Entries entries) {
    Triangle hessian = new Triangle();
    for (Link link : links) {
      Scalar[] p = link.partials;
      Map<Integer, Scalar> row = hessian.remove(link.node);
      row.forEach(
          (other, weight) -> {
            if (other != link.node) {
              hessian.addPair(link.left, other, times(weight, p[0]));
              hessian.addPair(link.right, other, times(weight, p[1]));
            }
          });
      Scalar own = row.getOrDefault(link.node, Wide.ZERO);
      Scalar adjoint = adjoints[link.node];
      hessian.add(link.left, link.left, times(times(own, p[0]), p[0]).plus(times(adjoint, p[2])));
      hessian.addPair(
          link.left, link.right, times(times(own, p[0]), p[1]).plus(times(adjoint, p[3])));
      hessian.add(link.right, link.right, times(times(own, p[1]), p[1]).plus(times(adjoint, p[4])));
    }
    hessian.rows.forEach(
        (i, row) -> row.forEach((j, value) -> entries.accept(i, j, value.limit().toDouble())));
  }

  /** The lower triangle of a sparse symmetric matrix. */
  private static final class Triangle {
    final Map<Integer, Map<Integer, Scalar>> rows = new HashMap<>();

    Map<Integer, Scalar> remove(int index) {
      Map<Integer, Scalar> row = rows.remove(index);
      return row == null ? Map.of() : row;
    }

    void add(int i, int j, Scalar value) {
      if (!value.isZero()) {
        rows.computeIfAbsent(Math.max(i, j), key -> new HashMap<>())
            .merge(Math.min(i, j), value, Scalar::plus);
      }
    }

    /** Adds a value at (i, j) and again at (j, i). */
    void addPair(int i, int j, Scalar value) {
      add(i, j, i == j ? value.times(2) : value);
    }
  }
}

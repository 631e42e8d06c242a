package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Structure;
import io.catopt.autodiff.internal.structure.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds on a tape the form Σ w·element(x) + Σ w·γ(Σ w·element(x)), if the function has it. */
final class TermFinder {
  /** A sum inside a term is a group's argument if it has more summands than this. */
  private static final int NARROW = 6;

  /** Groups may share a sum, which each then repeats. This bounds that, against the tape's size. */
  private static final int MOST_REPETITION = 20;

  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final Tape tape;
  private final Terms terms = new Terms();
  private final FormulaTable elementTypes;
  private final FormulaTable groupTypes;
  private final Map<Integer, Integer> elements = new HashMap<>();

  /** For each node, the one wide sum through which it depends on the variables, if there is one. */
  private final int[] pivots;

  private long budget;
  private boolean deep;

  TermFinder(Tape tape) {
    this.tape = tape;
    this.elementTypes = new FormulaTable(tape);
    this.groupTypes = new FormulaTable(tape);
    this.pivots = new int[tape.size()];
    this.budget = 1_000_000 + (long) MOST_REPETITION * tape.size();
  }

  /** Finds the pivots, unless a chain of operations is too long for an element within a group. */
  private boolean findPivots() {
    byte[] summands = new byte[tape.size()];
    short[] depths = new short[tape.size()];
    for (int node = 0; node < pivots.length && !deep; node++) {
      findPivot(node, summands, depths);
    }
    return !deep;
  }

  private void findPivot(int node, byte[] summands, short[] depths) {
    boolean linear = tape.isLinear(node);
    int pivot = tape.op(node) == Op.INPUT ? SEVERAL : NONE;
    int count = tape.isConstant(node) || linear ? 0 : 1;
    int depth = 0;
    for (int k = 0; k < tape.op(node).arity(); k++) {
      int operand = tape.operand(node, k);
      depth = Math.max(depth, depths[operand] + (linear ? 0 : 1));
      pivot =
          pivot == NONE || pivot == pivots[operand]
              ? pivots[operand]
              : pivots[operand] == NONE ? pivot : SEVERAL;
      count += linear ? summands[operand] : 0;
    }
    pivots[node] = pivot == SEVERAL && linear && count > NARROW ? node : pivot;
    summands[node] = (byte) Math.min(NARROW + 1, count);
    depths[node] = (short) depth;
    deep = depth > 2 * FormulaTable.MOST_NODES;
  }

  Optional<Structure> find() {
    boolean found = findPivots() && addSum(terms.addGroup(), tape.size() - 1, true);
    return found
        ? Optional.of(
            Structure.of(
                tape.dimension(),
                terms,
                elementTypes.types(),
                groupTypes.types(),
                Structure.Origin.FUNCTION))
        : Optional.empty();
  }

  /** Returns whether {@link #find} met a long chain of operations, as in a recurrence. */
  boolean isDeep() {
    return deep;
  }

  /** Says why {@link #find} found nothing. */
  String obstacle() {
    return budget < 0
        ? "too many of its terms share long sums"
        : elementTypes.isFull() || groupTypes.isFull()
            ? "its terms have too many different forms"
            : "a term is too long, as in a recurrence or with several long sums";
  }

  /**
   * Spreads a sum's weight down to its summands, from the last node back, and adds each to the
   * group.
   */
  private boolean addSum(int group, int root, boolean outermost) {
    List<Map.Entry<Integer, Double>> summands = new ArrayList<>();
    PendingNodes pending = new PendingNodes();
    pending.add(root, 1);
    while (!pending.isEmpty() && budget-- > 0) {
      int node = pending.last();
      double weight = pending.removeLast();
      boolean splits = tape.isLinear(node) && !(outermost && isOneTerm(node));
      for (int k = 0; splits && k < tape.op(node).arity(); k++) {
        pending.add(tape.operand(node, k), weight * tape.coefficient(node, k));
      }
      if (!splits && weight != 0) {
        summands.add(Map.entry(node, weight));
      }
    }
    // In the order in which they were written, the terms' variables tend to advance evenly.
    Collections.reverse(summands);
    terms.setConstant(
        group,
        -summands.stream()
            .filter(s -> tape.isConstant(s.getKey()))
            .mapToDouble(s -> s.getValue() * tape.numbers()[s.getKey()])
            .sum());
    return pending.isEmpty()
        && summands.stream()
            .allMatch(
                s ->
                    tape.isConstant(s.getKey())
                        || addSummand(group, s.getKey(), s.getValue(), outermost));
  }

  /**
   * Returns whether a sum is of two functions of one value, as s² − s is. Apart, each would compute
   * that value. Two squares stay apart, since they may be residuals.
   */
  private boolean isOneTerm(int sum) {
    if (pivots[sum] >= 0 || tape.op(sum).arity() < 2 || soleOperand(sum) != sum) {
      return false;
    }
    int a = unscaled(tape.operand(sum, 0));
    int b = unscaled(tape.operand(sum, 1));
    int shared = soleOperand(a) == b ? b : soleOperand(b);
    return (shared == a || shared == soleOperand(a))
        && tape.op(shared) != Op.INPUT
        && !(tape.isLinear(a) || tape.isLinear(b))
        && TapeSquares.factorOfSquare(tape, a) * TapeSquares.factorOfSquare(tape, b) == 0;
  }

  private int unscaled(int node) {
    return tape.isLinear(node) ? soleOperand(node) : node;
  }

  /** Returns the one operand that is not constant, or else the node itself. */
  private int soleOperand(int node) {
    int found = node;
    for (int k = 0; k < tape.op(node).arity(); k++) {
      int operand = tape.operand(node, k);
      if (!tape.isConstant(operand)) {
        if (found != node && found != operand) {
          return node;
        }
        found = operand;
      }
    }
    return found;
  }

  private boolean addSummand(int group, int node, double weight, boolean outermost) {
    if (tape.op(node) == Op.INPUT) {
      terms.addLinear(group, (int) tape.numbers()[node], weight);
      return true;
    }
    if (outermost && pivots[node] >= 0) {
      return addGroup(node, weight);
    }
    int element = outermost ? addElement(node) : elements.computeIfAbsent(node, this::addElement);
    terms.addUse(group, element, weight);
    return element >= 0;
  }

  private int addElement(int node) {
    int type = elementTypes.describe(node, NONE);
    if (type < 0) {
      return type;
    }
    int element =
        terms.addElement(type, elementTypes.variables.size(), elementTypes.constants.size());
    for (int k = 0; k < elementTypes.variables.size(); k++) {
      terms.setElementVariable(element, k, elementTypes.variables.get(k));
    }
    for (int k = 0; k < elementTypes.constants.size(); k++) {
      terms.setElementParameter(element, k, elementTypes.constants.get(k));
    }
    return element;
  }

  private boolean addGroup(int node, double weight) {
    int type = groupTypes.describe(node, pivots[node]);
    if (type < 0) {
      return false;
    }
    int group = terms.addGroup();
    terms.setScale(group, weight);
    terms.setGroupType(group, type, groupTypes.constants.size());
    for (int k = 0; k < groupTypes.constants.size(); k++) {
      terms.setGroupParameter(group, k, groupTypes.constants.get(k));
    }
    return addSum(group, pivots[node], false);
  }
}

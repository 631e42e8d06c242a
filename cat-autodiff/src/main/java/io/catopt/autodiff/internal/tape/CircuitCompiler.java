package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Doubles;
import io.catopt.autodiff.internal.structure.Ints;
import java.util.Arrays;
import java.util.BitSet;

/** Turns a tape into a {@link Circuit}. */
final class CircuitCompiler {
  private final Tape tape;
  private final int[] uses;
  private final LinearPredictors predictors;

  /** The tape's nodes that stay nodes, in order. */
  private final int[] nodes;

  /** For each of those, the tape's nodes that it reads: two operands, and any condition. */
  private final int[] reads;

  private final double[] coefficients;

  /** A forest over the tape, with one tree for each term. The outermost sum has −1. */
  private final int[] parents;

  private CircuitCompiler(Tape tape) {
    this.tape = tape;
    this.uses = new int[tape.size()];
    for (int node = 0; node < uses.length; node++) {
      for (int k = 0; k < tape.ops()[node].arity(); k++) {
        uses[tape.operand(node, k)]++;
      }
    }
    this.predictors = new LinearPredictors(tape, uses);
    this.nodes = keptNodes();
    this.reads = new int[3 * nodes.length];
    this.coefficients = new double[2 * nodes.length];
    this.parents = new int[tape.size()];
    Arrays.fill(parents, -1);
    for (int k = nodes.length - 1; k >= 0; k--) {
      describe(k);
      joinTerms(k);
    }
  }

  static Circuit compile(Tape tape) {
    return new CircuitCompiler(tape).circuit();
  }

  private boolean isNode(int node) {
    return tape.ops()[node].arity() > 0 && !predictors.isPredictor(node);
  }

  /** A quotient keeps its operation, since a reciprocal would round differently. */
  private boolean isLinear(int node) {
    return tape.isLinear(node) && tape.ops()[node] != Op.DIVIDE;
  }

  /** Returns which operand a multiple scales. */
  private int scaled(int node) {
    return tape.ops()[node] == Op.MULTIPLY && tape.isConstant(tape.operand(node, 0)) ? 1 : 0;
  }

  /** Returns whether a node's operand is a multiple that becomes one of its coefficients. */
  private boolean absorbs(int node, int operand) {
    Op op = tape.ops()[operand];
    return (tape.ops()[node] == Op.ADD || tape.ops()[node] == Op.SUBTRACT)
        && (op == Op.MULTIPLY || op == Op.NEGATE)
        && uses[operand] == 1
        && tape.isLinear(operand)
        && isNode(operand);
  }

  private int read(int node, int k) {
    int operand = tape.operand(node, k);
    return absorbs(node, operand) ? tape.operand(operand, scaled(operand)) : operand;
  }

  private int[] keptNodes() {
    BitSet kept = new BitSet();
    kept.set(tape.size() - 1, isNode(tape.size() - 1));
    for (int node = kept.length() - 1; node >= 0; node = kept.previousSetBit(node - 1)) {
      for (int k = 0; k < tape.ops()[node].arity(); k++) {
        if (isNode(read(node, k))) {
          kept.set(read(node, k));
        }
      }
    }
    return kept.stream().toArray();
  }

  private void describe(int k) {
    int node = nodes[k];
    Op op = tape.ops()[node];
    if (isLinear(node) && op != Op.ADD && op != Op.SUBTRACT) {
      Arrays.fill(reads, 3 * k, 3 * k + 3, tape.operand(node, scaled(node)));
      coefficients[2 * k] = tape.coefficient(node, scaled(node));
      return;
    }
    reads[3 * k + 2] = read(node, 0);
    for (int side = 0; side < 2; side++) {
      int operand = tape.operand(node, side);
      reads[3 * k + side] = read(node, op == Op.SELECT ? side + 1 : side);
      if (isLinear(node)) {
        double multiple = absorbs(node, operand) ? tape.coefficient(operand, scaled(operand)) : 1;
        coefficients[2 * k + side] = tape.coefficient(node, side) * multiple;
      }
    }
  }

  /** Users come first here, so a linear node that no term has claimed is of the outermost sum. */
  private void joinTerms(int k) {
    int node = nodes[k];
    if (parents[node] < 0 && tape.isLinear(node)) {
      return;
    }
    parents[node] = parents[node] < 0 ? node : parents[node];
    for (int place = 3 * k; place < 3 * k + 3; place++) {
      int operand = reads[place];
      if (isNode(operand)) {
        parents[parents[operand] < 0 ? operand : root(operand)] = root(node);
      }
    }
  }

  private int root(int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Returns the nodes' numbers, with each term's together and the outermost sum's last. */
  private int[] byTerm() {
    int[] starts = new int[tape.size() + 2];
    for (int node : nodes) {
      starts[termOf(node) + 1]++;
    }
    for (int term = 1; term < starts.length; term++) {
      starts[term] += starts[term - 1];
    }
    int[] order = new int[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      order[starts[termOf(nodes[k])]++] = k;
    }
    return order;
  }

  private int termOf(int node) {
    return parents[node] < 0 ? tape.size() : root(node);
  }

  /** Gives each term its leaves, and returns where they start. */
  private int[] addLeaves(Ints leafRows, int[] found, int[] places) {
    Ints termStarts = new Ints();
    int term = -1;
    for (int k : byTerm()) {
      if (termOf(nodes[k]) != term) {
        term = termOf(nodes[k]);
        termStarts.add(leafRows.size());
      }
      for (int place = 3 * k; place < 3 * k + 3; place++) {
        int operand = reads[place];
        if (predictors.isPredictor(operand)) {
          if (places[operand] < termStarts.get(termStarts.size() - 1)) {
            places[operand] = leafRows.size();
            leafRows.add(predictors.row(operand));
          }
          found[place] = places[operand];
        }
      }
    }
    if (term != tape.size()) {
      termStarts.add(leafRows.size());
    }
    return termStarts.toArray();
  }

  private Circuit circuit() {
    int[] places = new int[tape.size()];
    Arrays.fill(places, -1);
    int[] found = new int[reads.length];
    Ints leafRows = new Ints();
    int[] termStarts = addLeaves(leafRows, found, places);
    int last = tape.size() - 1;
    if (predictors.isPredictor(last)) {
      places[last] = leafRows.size();
      leafRows.add(predictors.row(last));
    }
    Doubles constants = new Doubles();
    for (int operand : nodes.length == 0 ? new int[] {last} : reads) {
      if (tape.isConstant(operand) && places[operand] < 0) {
        places[operand] = leafRows.size() + constants.size();
        constants.add(tape.numbers()[operand]);
      }
    }
    int firstNode = leafRows.size() + constants.size();
    Op[] ops = new Op[nodes.length];
    int[] operands = new int[2 * nodes.length];
    int[] conditions = new int[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      places[nodes[k]] = firstNode + k;
      ops[k] = isLinear(nodes[k]) ? Op.ADD : tape.ops()[nodes[k]];
      for (int place = 3 * k; place < 3 * k + 3; place++) {
        found[place] = predictors.isPredictor(reads[place]) ? found[place] : places[reads[place]];
      }
      operands[2 * k] = found[3 * k];
      operands[2 * k + 1] = found[3 * k + 1];
      conditions[k] = found[3 * k + 2];
    }
    return new Circuit(
        tape.dimension(),
        predictors.matrix(),
        predictors.offsets(),
        leafRows.toArray(),
        termStarts,
        constants.toArray(),
        ops,
        operands,
        coefficients,
        conditions,
        places,
        Batch.of(ops, operands, conditions, leafRows.size(), firstNode));
  }
}

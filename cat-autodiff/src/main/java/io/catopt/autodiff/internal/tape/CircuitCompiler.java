package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Doubles;
import io.catopt.autodiff.internal.structure.Ints;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;

/** Turns a tape into a {@link Circuit}. */
final class CircuitCompiler {
  /** What a node of the tape becomes. */
  private static final byte CONSTANT = 0;

  private static final byte PREDICTOR = 1;
  private static final byte CURVED = 2;
  private static final byte SUM = 3;

  /** A multiple of one operand. A sum that is its only user takes it as a coefficient. */
  private static final byte MULTIPLE = 4;

  private final Tape tape;
  private final int[] uses;
  private final LinearPredictors predictors;
  private final byte[] roles;

  /** The tape's nodes that stay nodes, from the last to the first. */
  private final int[] nodes;

  private int count;

  /** For each of those, the tape's nodes that it reads: two operands, and any condition. */
  private final int[] reads;

  private final double[] coefficients;

  /** A forest over the tape, with one tree for each term. The outermost sum has −1. */
  private final int[] parents;

  private CircuitCompiler(Tape tape) {
    this.tape = tape;
    this.uses = tape.uses();
    this.predictors = new LinearPredictors(tape, uses);
    this.roles = new byte[tape.size()];
    int most = 0;
    for (int node = 0; node < roles.length; node++) {
      roles[node] = roleOf(node);
      most += isNode(node) ? 1 : 0;
    }
    this.nodes = new int[most];
    this.reads = new int[3 * most];
    this.coefficients = new double[2 * most];
    this.parents = new int[tape.size()];
    Arrays.fill(parents, -1);
  }

  static Circuit compile(Tape tape) {
    CircuitCompiler compiler = new CircuitCompiler(tape);
    boolean[] needed = new boolean[tape.size()];
    needed[needed.length - 1] = true;
    for (int node = needed.length - 1; node >= 0; node--) {
      if (needed[node] && compiler.isNode(node)) {
        compiler.add(node, needed);
      }
    }
    return compiler.circuit();
  }

  /** A quotient keeps its operation, since a reciprocal would round differently. */
  private byte roleOf(int node) {
    Op op = tape.op(node);
    if (op == Op.CONSTANT || predictors.isPredictor(node)) {
      return op == Op.CONSTANT ? CONSTANT : PREDICTOR;
    }
    return op == Op.ADD || op == Op.SUBTRACT
        ? SUM
        : op != Op.DIVIDE && tape.isLinear(node) ? MULTIPLE : CURVED;
  }

  private boolean isNode(int node) {
    return roles[node] >= CURVED;
  }

  /** Returns which operand a multiple scales. */
  private int scaled(int node) {
    return tape.op(node) == Op.MULTIPLY && roles[tape.operand(node, 0)] == CONSTANT ? 1 : 0;
  }

  private void add(int node, boolean[] needed) {
    int k = count++;
    nodes[k] = node;
    for (int side = 0; side < 2; side++) {
      int operand =
          tape.operand(
              node,
              roles[node] == MULTIPLE
                  ? scaled(node)
                  : tape.op(node) == Op.SELECT ? side + 1 : side);
      double coefficient = 0;
      if (roles[node] == SUM) {
        coefficient = side == 1 && tape.op(node) == Op.SUBTRACT ? -1 : 1;
        if (roles[operand] == MULTIPLE && uses[operand] == 1) {
          coefficient *= tape.coefficient(operand, scaled(operand));
          operand = tape.operand(operand, scaled(operand));
        }
      } else if (roles[node] == MULTIPLE && side == 0) {
        coefficient = tape.coefficient(node, scaled(node));
      }
      reads[3 * k + side] = operand;
      coefficients[2 * k + side] = coefficient;
      needed[operand] = true;
    }
    reads[3 * k + 2] = tape.op(node) == Op.SELECT ? tape.operand(node, 0) : reads[3 * k];
    needed[reads[3 * k + 2]] = true;
    joinTerms(k);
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

  /** Returns where each leaf is read, with each term's together and the outermost sum's last. */
  private long[] leafReads() {
    LongStream.Builder found = LongStream.builder();
    for (int read = 0; read < 3 * count; read++) {
      if (roles[reads[read]] == PREDICTOR) {
        int node = nodes[read / 3];
        long term = parents[node] < 0 ? tape.size() : root(node);
        found.add(term << Integer.SIZE | read);
      }
    }
    long[] sorted = found.build().toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /** Gives each term its leaves, and returns where they start. */
  private int[] addLeaves(Ints leafRows, int[] found, int[] places) {
    Ints termStarts = new Ints();
    long term = -1;
    int start = 0;
    for (long key : leafReads()) {
      if (key >> Integer.SIZE != term) {
        term = key >> Integer.SIZE;
        start = leafRows.size();
        termStarts.add(start);
      }
      int operand = reads[(int) key];
      if (places[operand] < start) {
        places[operand] = leafRows.size();
        leafRows.add(predictors.row(operand));
      }
      found[(int) key] = places[operand];
    }
    if (term != tape.size()) {
      termStarts.add(leafRows.size());
    }
    return termStarts.toArray();
  }

  private double[] addConstants(int firstPlace, int[] places) {
    Doubles constants = new Doubles();
    for (int read = 0; read < Math.max(1, 3 * count); read++) {
      int operand = count == 0 ? tape.size() - 1 : reads[read];
      if (roles[operand] == CONSTANT && places[operand] < 0) {
        places[operand] = firstPlace + constants.size();
        constants.add(tape.numbers()[operand]);
      }
    }
    return constants.toArray();
  }

  private Circuit circuit() {
    int[] places = new int[tape.size()];
    Arrays.fill(places, -1);
    int[] found = new int[3 * count];
    Ints leafRows = new Ints();
    int[] termStarts = addLeaves(leafRows, found, places);
    int last = tape.size() - 1;
    if (roles[last] == PREDICTOR) {
      places[last] = leafRows.size();
      leafRows.add(predictors.row(last));
    }
    double[] constants = addConstants(leafRows.size(), places);
    int firstNode = leafRows.size() + constants.length;
    IntUnaryOperator placeOf =
        read -> roles[reads[read]] == PREDICTOR ? found[read] : places[reads[read]];
    Op[] ops = new Op[count];
    int[] operands = new int[2 * count];
    double[] linear = new double[2 * count];
    int[] conditions = new int[count];
    for (int k = 0, own = count - 1; k < count; k++, own--) {
      places[nodes[own]] = firstNode + k;
      ops[k] = roles[nodes[own]] == CURVED ? tape.op(nodes[own]) : Op.ADD;
      for (int side = 0; side < 2; side++) {
        operands[2 * k + side] = placeOf.applyAsInt(3 * own + side);
        linear[2 * k + side] = coefficients[2 * own + side];
      }
      conditions[k] = placeOf.applyAsInt(3 * own + 2);
    }
    return new Circuit(
        tape.dimension(),
        predictors.matrix(),
        predictors.offsets(),
        leafRows.toArray(),
        termStarts,
        constants,
        ops,
        operands,
        linear,
        conditions,
        places,
        Batch.of(ops, operands, conditions, leafRows.size(), firstNode));
  }
}

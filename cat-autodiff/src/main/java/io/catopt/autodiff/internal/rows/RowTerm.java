package io.catopt.autodiff.internal.rows;

import static java.util.Objects.requireNonNull;

import io.catopt.autodiff.internal.code.Calculus;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.RowLoop;
import io.catopt.autodiff.internal.code.Squares;
import io.catopt.autodiff.internal.code.Watched;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A term compiled into loops over rows, in {@link Watched} arithmetic. Its parts that depend on the
 * data alone, such as log y, become columns of their own. It holds no data, and is safe to share.
 */
public final class RowTerm {
  /** What a loop sums. A matrix is its lower triangle by rows. */
  enum Sums {
    VALUE,
    /** f, and then its gradient. */
    GRADIENT,
    HESSIAN,
    GAUSS_NEWTON,
    /** The Hessian times the direction, which follows x. */
    HESSIAN_PRODUCT,
    GAUSS_NEWTON_PRODUCT;

    boolean isProduct() {
      return this == HESSIAN_PRODUCT || this == GAUSS_NEWTON_PRODUCT;
    }

    /** Returns the order of the derivatives. */
    int order() {
      return this == VALUE ? 0 : this == GRADIENT ? 1 : 2;
    }
  }

  /** A Hessian's code grows as the operations times the variables. Beyond this it is unwieldy. */
  private static final int MOST_WORK = 20_000;

  final Tape tape;
  final Inputs inputs;
  final boolean hasExtremeConstant;
  final Optional<Squares> squares;

  private final Graph graph = new Graph();
  private final Node[] variables;
  private final Node[] direction;
  private final Map<Integer, Node> symbols = new HashMap<>();
  private final BitSet ofDataAlone = new BitSet();

  /** The node of the tape that each of the loops' columns holds. */
  private final List<Integer> columnNodes = new ArrayList<>();

  private final Node value;
  private final Map<Sums, Supplier<RowLoop>> loops = new EnumMap<>(Sums.class);

  /** Compiles a term of the variables and the cells. */
  public RowTerm(Tape tape, Inputs inputs) {
    this.tape = tape;
    this.inputs = inputs;
    this.hasExtremeConstant = tape.hasExtremeConstant();
    this.variables =
        IntStream.range(0, inputs.variables()).mapToObj(graph::input).toArray(Node[]::new);
    this.direction =
        IntStream.range(variables.length, firstColumn())
            .mapToObj(graph::input)
            .toArray(Node[]::new);
    IntStream.range(0, tape.size()).forEach(this::translate);
    this.value = symbol(tape.size() - 1);
    this.squares = Squares.of(graph, value, variables, false);
    for (Sums sums : Sums.values()) {
      loops.put(sums, new Lazy<>(() -> compile(sums)));
    }
  }

  /** Returns the number of the loops' input that is their first column. */
  int firstColumn() {
    return 2 * variables.length;
  }

  /** Returns whether code for every entry of the Hessian would be too long. */
  boolean isWide() {
    return (long) tape.size() * variables.length > MOST_WORK;
  }

  private void translate(int node) {
    Op op = tape.op(node);
    double number = tape.numbers()[node];
    int[] operands = IntStream.range(0, op.arity()).map(k -> tape.operand(node, k)).toArray();
    if (op == Op.CONSTANT) {
      symbols.put(node, graph.constant(number));
      ofDataAlone.set(node);
    } else if (op == Op.INPUT && number < variables.length) {
      symbols.put(node, variables[(int) number]);
    } else if (IntStream.of(operands).allMatch(ofDataAlone::get)) {
      ofDataAlone.set(node);
    } else {
      symbols.put(
          node, graph.of(op, IntStream.of(operands).mapToObj(this::symbol).toArray(Node[]::new)));
    }
  }

  private Node symbol(int node) {
    return symbols.computeIfAbsent(
        node,
        key -> {
          columnNodes.add(node);
          return graph.input(firstColumn() + columnNodes.size() - 1);
        });
  }

  /** Returns the columns that the loops read for a table, which must have the cells in use. */
  double[][] columns(DataRows data) {
    Map<Integer, double[]> known = new HashMap<>();
    for (int node = ofDataAlone.nextSetBit(0); node >= 0; node = ofDataAlone.nextSetBit(node + 1)) {
      double number = tape.numbers()[node];
      known.put(
          node,
          switch (tape.op(node)) {
            case CONSTANT -> new double[] {number};
            case INPUT -> data.complete((int) number - variables.length);
            default -> computeColumn(node, known, data.count());
          });
    }
    double[][] columns = new double[columnNodes.size()][];
    Arrays.setAll(columns, k -> watched(requireNonNull(known.get(columnNodes.get(k)))));
    return columns;
  }

  private double[] computeColumn(int node, Map<Integer, double[]> known, int rows) {
    Op op = tape.op(node);
    double[] a = requireNonNull(known.get(tape.operand(node, 0)));
    double[] b = requireNonNull(known.get(tape.operand(node, 1)));
    double[] c = requireNonNull(known.get(tape.operand(node, 2)));
    double[] column = new double[rows];
    for (int row = 0; row < rows; row++) {
      // A tie between data stays a tie, wherever the variables go.
      boolean tie = op == Op.LESS && cell(a, row) == cell(b, row);
      column[row] = tie ? 0 : Watched.apply(op, cell(a, row), cell(b, row), cell(c, row));
    }
    return column;
  }

  /** A constant has one cell for all rows. */
  private static double cell(double[] cells, int row) {
    return cells[Math.min(row, cells.length - 1)];
  }

  private static double[] watched(double[] column) {
    return Watched.anyIsLarge(column)
        ? DoubleStream.of(column).map(cell -> Watched.isLarge(cell) ? Double.NaN : cell).toArray()
        : column;
  }

  /** Returns a loop, which is compiled when first needed. */
  RowLoop loop(Sums sums) {
    return requireNonNull(loops.get(sums)).get();
  }

  private synchronized RowLoop compile(Sums sums) {
    Stream<Node> summands =
        switch (sums) {
          case VALUE -> Stream.of(value);
          case GRADIENT ->
              Stream.concat(
                  Stream.of(value), Stream.of(Calculus.gradient(graph, value, variables)));
          case HESSIAN -> Stream.of(Jet.of(graph, value, variables).hessian()).flatMap(Stream::of);
          case GAUSS_NEWTON -> Stream.of(squares.orElseThrow().gaussNewton()).flatMap(Stream::of);
          case HESSIAN_PRODUCT ->
              Stream.of(
                  Calculus.gradient(
                      graph, Calculus.slope(graph, value, variables, direction), variables));
          case GAUSS_NEWTON_PRODUCT -> Stream.of(squares.orElseThrow().gaussNewtonTimes(direction));
        };
    return new RowLoop(graph, summands.toList(), firstColumn(), columnNodes.size());
  }
}

package io.catopt.problems.autodiff;

import static java.util.Objects.requireNonNull;

import io.catopt.autodiff.internal.code.Calculus;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.RowLoop;
import io.catopt.autodiff.internal.code.Watched;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A term compiled into loops over rows, in {@link Watched} arithmetic. Its parts that depend on the
 * data alone, such as log y, become columns of their own. Safe to share.
 */
final class RowTerm {
  private final Tape tape;
  private final DataRows data;
  private final Graph graph = new Graph();
  private final Node[] variables;
  private final Map<Integer, Node> symbols = new HashMap<>();
  private final Map<Integer, double[]> ofDataAlone = new HashMap<>();
  private final List<double[]> columns = new ArrayList<>();
  private final Node value;
  private final Map<Integer, RowLoop> loops = new HashMap<>();

  RowTerm(Tape tape, int dimension, DataRows data) {
    this.tape = tape;
    this.data = data;
    this.variables = IntStream.range(0, dimension).mapToObj(graph::input).toArray(Node[]::new);
    IntStream.range(0, tape.size()).forEach(this::translate);
    this.value = symbol(tape.size() - 1);
    ofDataAlone.clear();
  }

  private void translate(int node) {
    Op op = tape.ops()[node];
    double number = tape.numbers()[node];
    int[] operands = IntStream.range(0, op.arity()).map(k -> tape.operand(node, k)).toArray();
    if (op == Op.CONSTANT) {
      symbols.put(node, graph.constant(number));
      ofDataAlone.put(node, new double[] {number});
    } else if (op == Op.INPUT && number < variables.length) {
      symbols.put(node, variables[(int) number]);
    } else if (op == Op.INPUT) {
      ofDataAlone.put(node, data.columns()[(int) number - variables.length]);
    } else if (IntStream.of(operands).allMatch(ofDataAlone::containsKey)) {
      ofDataAlone.put(node, computeColumn(node));
    } else {
      symbols.put(
          node, graph.of(op, IntStream.of(operands).mapToObj(this::symbol).toArray(Node[]::new)));
    }
  }

  private double[] computeColumn(int node) {
    Op op = tape.ops()[node];
    double[] a = cells(tape.operand(node, 0));
    double[] b = cells(tape.operand(node, 1));
    double[] c = cells(tape.operand(node, 2));
    double[] column = new double[data.count()];
    for (int row = 0; row < column.length; row++) {
      // A tie between data stays a tie, wherever the variables go.
      boolean tie = op == Op.LESS && cell(a, row) == cell(b, row);
      column[row] = tie ? 0 : Watched.apply(op, cell(a, row), cell(b, row), cell(c, row));
    }
    return column;
  }

  private double[] cells(int node) {
    return requireNonNull(ofDataAlone.get(node));
  }

  /** A constant has one cell for all rows. */
  private static double cell(double[] cells, int row) {
    return cells[Math.min(row, cells.length - 1)];
  }

  private Node symbol(int node) {
    return symbols.computeIfAbsent(node, this::addColumn);
  }

  private Node addColumn(int node) {
    double[] column = cells(node);
    columns.add(
        Watched.anyIsLarge(column)
            ? DoubleStream.of(column)
                .map(cell -> Watched.isLarge(cell) ? Double.NaN : cell)
                .toArray()
            : column);
    return graph.input(variables.length + columns.size() - 1);
  }

  /**
   * Returns the loop that sums f (order 0), f and then its gradient (1), or the Hessian's lower
   * triangle by rows (2). Each is compiled when first needed.
   */
  synchronized RowLoop loop(int order) {
    return loops.computeIfAbsent(
        order,
        key ->
            new RowLoop(
                graph,
                summands(order).toList(),
                variables.length,
                columns.toArray(double[][]::new)));
  }

  private Stream<Node> summands(int order) {
    return switch (order) {
      case 0 -> Stream.of(value);
      case 1 ->
          Stream.concat(Stream.of(value), Stream.of(Calculus.gradient(graph, value, variables)));
      default -> Stream.of(Jet.of(graph, value, variables).hessian()).flatMap(Stream::of);
    };
  }
}

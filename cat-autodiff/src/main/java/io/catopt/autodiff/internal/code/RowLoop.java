package io.catopt.autodiff.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sums expressions over rows of data, in {@link Watched} arithmetic. As in a loop written by hand,
 * whatever is the same in every row, such as log σ, is computed beforehand, and a factor such as
 * 1/σ² multiplies the sum and not each term. Immutable.
 */
public final class RowLoop {
  private static final int POINT = 0;
  private static final int SHARED = 1;
  private static final int FACTORS = 2;
  private static final int SUMS = 3;
  private static final int FIRST_COLUMN = 4;
  private static final int[][] NO_TABLES = {};

  private final int sharedCount;
  private final int sumCount;
  private final Loop once;
  private final Loop eachRow;

  /** The expressions' first inputs are the variables, and the rest are the columns. */
  public RowLoop(Graph graph, List<Node> summands, int variables, int columns) {
    this.sumCount = summands.size();
    Splitter splitter = new Splitter(graph, variables, columns);
    Node.reachable(summands).forEach(splitter::visit);
    List<Loop.Output> sums = new ArrayList<>();
    List<Loop.Output> beforehand = new ArrayList<>();
    for (int k = 0; k < sumCount; k++) {
      if (!summands.get(k).is(0)) {
        Product product = splitter.productOf(summands.get(k));
        beforehand.add(new Loop.Output(product.factor, Place.direct(FACTORS, k, 0), false));
        sums.add(new Loop.Output(product.core, Place.direct(SUMS, k, 0), true));
      }
    }
    beforehand.addAll(splitter.shared);
    this.sharedCount = splitter.shared.size();
    int arrayCount = FIRST_COLUMN + columns;
    this.once = new Loop(splitter.places, beforehand, arrayCount, true);
    this.eachRow = new Loop(splitter.places, sums, arrayCount, true);
  }

  /** An expression as a factor that all rows share, times a core that is computed in each row. */
  private record Product(Node factor, Node core) {}

  /** Rewrites what varies with the row so that it reads the rest from an array. */
  private static final class Splitter {
    final List<Place> places = new ArrayList<>();
    final List<Loop.Output> shared = new ArrayList<>();
    private final Graph graph;
    private final Node one;
    private final int variables;
    private final Map<Node, Product> varying = new HashMap<>();
    private final Map<Node, Node> readers = new HashMap<>();

    Splitter(Graph graph, int variables, int columns) {
      this.graph = graph;
      this.one = graph.constant(1);
      this.variables = variables;
      for (int i = 0; i < variables; i++) {
        places.add(Place.direct(POINT, i, 0));
      }
      for (int k = 0; k < columns; k++) {
        places.add(Place.direct(FIRST_COLUMN + k, 0, 1));
      }
    }

    void visit(Node node) {
      if (node.op == Op.INPUT && node.number >= variables) {
        varying.put(node, new Product(one, node));
      } else if (node.operands.stream().anyMatch(varying::containsKey)) {
        varying.put(node, split(node));
      }
    }

    Product productOf(Node node) {
      return varying.getOrDefault(node, new Product(node, one));
    }

    private Product split(Node node) {
      Product a = productOf(node.operand(0));
      Product b = productOf(node.operand(node.operands.size() - 1));
      if (node.op == Op.NEGATE) {
        return new Product(graph.of(Op.NEGATE, a.factor), a.core);
      }
      if (node.op == Op.MULTIPLY) {
        return new Product(graph.multiply(a.factor, b.factor), graph.multiply(a.core, b.core));
      }
      if (node.op == Op.DIVIDE) {
        return b.core == one
            ? new Product(graph.divide(a.factor, b.factor), a.core)
            : new Product(a.factor, graph.divide(a.core, inRow(node.operand(1))));
      }
      if (node.op == Op.ADD && a.core == b.core) {
        return new Product(graph.add(a.factor, b.factor), a.core);
      }
      return new Product(
          one, graph.of(node.op, node.operands.stream().map(this::inRow).toArray(Node[]::new)));
    }

    private Node inRow(Node node) {
      Product product = productOf(node);
      Node factor = product.factor;
      return graph.multiply(
          factor.operands.isEmpty() ? factor : readers.computeIfAbsent(factor, this::share),
          product.core);
    }

    private Node share(Node node) {
      Place place = Place.direct(SHARED, shared.size(), 0);
      shared.add(new Loop.Output(node, place, false));
      places.add(place);
      return graph.input(places.size() - 1);
    }
  }

  /** Prepares the sums at a point, over some columns. */
  public AtPoint at(double[] x, double[][] columns) {
    return new AtPoint(x, columns);
  }

  /** The sums at one point, for one thread. */
  public final class AtPoint {
    private final double[][] arrays;

    private AtPoint(double[] x, double[][] columns) {
      arrays = new double[FIRST_COLUMN + columns.length][];
      arrays[POINT] = x;
      arrays[SHARED] = new double[sharedCount];
      arrays[FACTORS] = new double[sumCount];
      System.arraycopy(columns, 0, arrays, FIRST_COLUMN, columns.length);
      once.run(arrays, NO_TABLES, 1);
    }

    /** Overwrites {@code sums} with the sums over the rows from {@code from} to {@code to - 1}. */
    public void sum(int from, int to, double[] sums) {
      Arrays.fill(sums, 0, sumCount, 0);
      arrays[SUMS] = sums;
      eachRow.run(arrays, NO_TABLES, from, to);
      for (int k = 0; k < sumCount; k++) {
        sums[k] *= arrays[FACTORS][k];
      }
    }
  }
}

package io.catopt.problems.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Sums expressions over rows of data, in {@link Watched} arithmetic. Whatever is the same in every
 * row, such as log σ, is computed once beforehand. Immutable.
 */
public final class RowLoop {
  private static final int POINT = 0;
  private static final int SHARED = 1;
  private static final int SUMS = 2;
  private static final int FIRST_COLUMN = 3;
  private static final int[][] NO_TABLES = {};

  private final double[][] columns;
  private final int sharedCount;
  private final int sumCount;
  private final Loop once;
  private final Loop eachRow;

  /** The expressions' first inputs are the variables, and the rest are the columns. */
  public RowLoop(Graph graph, List<Node> summands, int variables, double[][] columns) {
    this.columns = columns;
    this.sumCount = summands.size();
    Splitter splitter = new Splitter(graph, variables, columns.length);
    Node.reachable(summands).forEach(splitter::visit);
    List<Loop.Output> sums =
        IntStream.range(0, sumCount)
            .filter(k -> !summands.get(k).is(0))
            .mapToObj(
                k ->
                    new Loop.Output(
                        splitter.inRow(summands.get(k)), Place.direct(SUMS, k, 0), true))
            .toList();
    this.sharedCount = splitter.shared.size();
    int arrayCount = FIRST_COLUMN + columns.length;
    this.once = new Loop(splitter.places, splitter.shared, arrayCount, true);
    this.eachRow = new Loop(splitter.places, sums, arrayCount, true);
  }

  /** Rewrites what varies with the row so that it reads the rest from an array. */
  private static final class Splitter {
    final List<Place> places = new ArrayList<>();
    final List<Loop.Output> shared = new ArrayList<>();
    private final Graph graph;
    private final int variables;
    private final Set<Node> varying = new HashSet<>();
    private final Map<Node, Node> rewritten = new HashMap<>();

    Splitter(Graph graph, int variables, int columns) {
      this.graph = graph;
      this.variables = variables;
      for (int i = 0; i < variables + columns; i++) {
        places.add(
            i < variables
                ? Place.direct(POINT, i, 0)
                : Place.direct(FIRST_COLUMN + i - variables, 0, 1));
      }
    }

    void visit(Node node) {
      if (node.op == Op.INPUT && node.number >= variables) {
        varying.add(node);
      } else if (node.operands.stream().anyMatch(varying::contains)) {
        varying.add(node);
        rewritten.put(node, rewrite(node));
      }
    }

    private Node rewrite(Node node) {
      // A division takes several times as long as a product.
      if (node.op == Op.DIVIDE
          && !varying.contains(node.operand(1))
          && !node.operand(1).isConstant()) {
        return graph.multiply(
            inRow(node.operand(0)), inRow(graph.divide(graph.constant(1), node.operand(1))));
      }
      return graph.of(node.op, node.operands.stream().map(this::inRow).toArray(Node[]::new));
    }

    Node inRow(Node node) {
      return node.operands.isEmpty() ? node : rewritten.computeIfAbsent(node, this::share);
    }

    private Node share(Node node) {
      Place place = Place.direct(SHARED, shared.size(), 0);
      shared.add(new Loop.Output(node, place, false));
      places.add(place);
      return graph.input(places.size() - 1);
    }
  }

  /** Prepares the sums at a point. */
  public AtPoint at(double[] x) {
    return new AtPoint(x);
  }

  /** The sums at one point, for one thread. */
  public final class AtPoint {
    private final double[][] arrays = new double[FIRST_COLUMN + columns.length][];

    private AtPoint(double[] x) {
      arrays[POINT] = x;
      arrays[SHARED] = new double[sharedCount];
      System.arraycopy(columns, 0, arrays, FIRST_COLUMN, columns.length);
      once.run(arrays, NO_TABLES, 1);
    }

    /** Overwrites {@code sums} with the sums over the rows from {@code from} to {@code to - 1}. */
    public void sum(int from, int to, double[] sums) {
      Arrays.fill(sums, 0, sumCount, 0);
      arrays[SUMS] = sums;
      eachRow.run(arrays, NO_TABLES, from, to);
    }
  }
}

package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Loop;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Place;
import io.catopt.autodiff.internal.structure.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a {@link Circuit} that have one operation and the same operands constant. One
 * compiled loop gives all their partial derivatives, by the rules that compiled functions use.
 *
 * @param table for each node: the places of its two operands and its condition, and its two places
 *     among the first partials
 */
record Batch(Op op, Rule rule, int[] table) {
  static final int WIDTH = 5;

  /** The bits that say which operands vary. */
  private static final int FIRST = 1;

  private static final int SECOND = 2;

  private static final Map<Map.Entry<Op, Integer>, Rule> RULES = new ConcurrentHashMap<>();

  /** The loops of an operation. The second is absent if all its second partials are 0. */
  record Rule(Loop first, @Nullable Loop second) {}

  static List<Batch> of(
      Op[] ops, int[] operands, int[] conditions, int firstConstant, int firstNode) {
    Map<Op, Ints[]> tables = new EnumMap<>(Op.class);
    for (int k = 0; k < ops.length; k++) {
      if (ops[k] != Op.ADD) {
        int a = operands[2 * k];
        int b = operands[2 * k + 1];
        int varying =
            (a >= firstConstant && a < firstNode ? 0 : FIRST)
                + (b >= firstConstant && b < firstNode ? 0 : SECOND);
        Ints table =
            tables
                .computeIfAbsent(
                    ops[k], op -> Stream.generate(Ints::new).limit(4).toArray(Ints[]::new))[
                varying];
        table.add(a);
        table.add(b);
        table.add(conditions[k]);
        table.add(2 * k);
        table.add(2 * k + 1);
      }
    }
    List<Batch> batches = new ArrayList<>();
    tables.forEach(
        (op, four) -> {
          for (int varying = 0; varying < four.length; varying++) {
            if (four[varying].size() > 0) {
              int mask = varying;
              Rule rule = RULES.computeIfAbsent(Map.entry(op, mask), key -> rule(op, mask));
              batches.add(new Batch(op, rule, four[mask].toArray()));
            }
          }
        });
    return batches;
  }

  private static Rule rule(Op op, int varying) {
    Graph graph = new Graph();
    Node[] given = {graph.input(0), graph.input(1), graph.input(2)};
    Node value =
        op == Op.SELECT
            ? graph.of(op, given[2], given[0], given[1])
            : graph.of(op, Arrays.copyOf(given, op.arity()));
    Node unused = graph.input(3);
    List<Node> partials =
        Jet.of(
                graph,
                value,
                new Node[] {
                  (varying & FIRST) > 0 ? given[0] : unused,
                  (varying & SECOND) > 0 ? given[1] : unused
                })
            .derivatives();
    List<Place> inputs = IntStream.range(0, 3).mapToObj(k -> new Place(0, 0, k, WIDTH)).toList();
    List<Loop.Output> outputs =
        IntStream.range(0, partials.size())
            .mapToObj(
                k ->
                    new Loop.Output(
                        partials.get(k),
                        k < 2 ? new Place(1, 0, 3 + k, WIDTH) : Place.direct(1, k - 2, 3),
                        false))
            .toList();
    boolean straight = partials.stream().skip(2).allMatch(partial -> partial.is(0));
    return new Rule(
        new Loop(inputs, outputs.subList(0, 2), 2, true),
        straight ? null : new Loop(inputs, outputs.subList(2, 5), 2, true));
  }

  int count() {
    return table.length / WIDTH;
  }

  /** Fills in the nodes' first partials, two for each node of the circuit. */
  void differentiate(double[] values, double[] partials) {
    rule.first.run(new double[][] {values, partials}, new int[][] {table}, count());
  }

  /** Returns the size of {@link #curve}'s result. */
  int curvatureSize() {
    return rule.second == null ? 0 : 3 * count();
  }

  /** Computes each node's three second partials, times its weight; a weight of 0 wins over NaN. */
  void curve(double[] values, double[] weights, int firstNode, double[] curvatures) {
    if (rule.second != null) {
      rule.second.run(new double[][] {values, curvatures}, new int[][] {table}, count());
    }
    for (int c = 0, t = 3; c < curvatures.length; c += 3, t += WIDTH) {
      double weight = weights[firstNode + table[t] / 2];
      for (int k = c; k < c + 3; k++) {
        curvatures[k] = weight == 0 ? 0 : weight * curvatures[k];
      }
    }
  }

  /** Adds what the nodes' curvatures make of their operands' tangents to the operands' adjoints. */
  void addCurvature(double[] curvatures, double[] tangents, double[] adjoints) {
    for (int c = 0, t = 0; c < curvatures.length; c += 3, t += WIDTH) {
      double a = tangents[table[t]];
      double b = tangents[table[t + 1]];
      adjoints[table[t]] += curvatures[c] * a + curvatures[c + 1] * b;
      adjoints[table[t + 1]] += curvatures[c + 1] * a + curvatures[c + 2] * b;
    }
  }
}

package io.catopt.autodiff.internal.code;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Differentiates expressions. At a kink or a branch it takes the derivative of the side in use. */
public final class Calculus {
  private Calculus() {}

  /** Returns the derivatives with respect to the given nodes, by one reverse sweep. */
  public static Node[] gradient(Graph graph, Node value, Node[] variables) {
    return gradient(graph, List.of(value), List.of(graph.constant(1)), variables);
  }

  /** Returns the derivatives of Σ weight × value, with the weights held fixed. */
  public static Node[] gradient(
      Graph graph, List<Node> values, List<Node> weights, Node[] variables) {
    List<Node> nodes = Node.reachable(values);
    Set<Node> independent = new HashSet<>(List.of(variables));
    ReverseSweep sweep = new ReverseSweep(graph, dependents(nodes, variables));
    for (int k = 0; k < values.size(); k++) {
      sweep.seed(values.get(k), weights.get(k));
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (!independent.contains(nodes.get(i))) {
        sweep.pullBack(nodes.get(i));
      }
    }
    return Stream.of(variables).map(sweep::adjoint).toArray(Node[]::new);
  }

  /** Returns the derivative along a direction. */
  public static Node slope(Graph graph, Node value, Node[] variables, Node[] direction) {
    Node[] gradient = gradient(graph, value, variables);
    return IntStream.range(0, gradient.length)
        .mapToObj(i -> graph.multiply(gradient[i], direction[i]))
        .reduce(graph.constant(0), graph::add);
  }

  /**
   * Returns the changes in some values for given changes in the variables, by one forward sweep.
   */
  public static List<Node> tangents(
      Graph graph, List<Node> values, List<Node> variables, List<Node> changes) {
    Map<Node, Node> tangents = new HashMap<>();
    for (int k = 0; k < variables.size(); k++) {
      tangents.put(variables.get(k), changes.get(k));
    }
    for (Node node : Node.reachable(values)) {
      for (int k = 0; k < node.operands.size(); k++) {
        Node change = tangents.get(node.operand(k));
        if (change != null) {
          tangents.merge(node, graph.multiply(change, partial(graph, node, k)), graph::add);
        }
      }
    }
    return values.stream().map(value -> tangents.getOrDefault(value, graph.constant(0))).toList();
  }

  /** Returns the variables, and those of some nodes in order that depend on them. */
  static Set<Node> dependents(List<Node> nodes, Node[] variables) {
    Set<Node> active = new HashSet<>(List.of(variables));
    for (Node node : nodes) {
      if (!Collections.disjoint(active, node.operands)) {
        active.add(node);
      }
    }
    return active;
  }

  /** Returns the derivative of a node with respect to one of its operands. */
  static Node partial(Graph g, Node node, int operand) {
    Node a = node.operand(0);
    Node b = node.operand(Math.min(1, node.operands.size() - 1));
    Node one = g.constant(1);
    boolean first = operand == 0;
    return switch (node.op) {
      case ADD, ALIAS -> one;
      case SUBTRACT -> g.constant(first ? 1 : -1);
      case MULTIPLY -> first ? b : a;
      case DIVIDE -> g.divide(first ? one : g.of(Op.NEGATE, node), b);
      case NEGATE -> g.constant(-1);
      case POW -> ofPower(g, node, first);
      case ABS -> g.of(Op.SIGN, one, a);
      case SQRT -> g.divide(g.constant(0.5), node);
      case CBRT -> g.divide(g.constant(1.0 / 3), g.multiply(node, node));
      case EXP -> node;
      case EXPM1 -> g.of(Op.EXP, a);
      case LOG -> g.divide(one, a);
      case LOG1P -> g.divide(one, g.add(one, a));
      case LOG10 -> g.divide(g.constant(1 / Math.log(10)), a);
      case SIN -> g.of(Op.COS, a);
      case COS -> g.of(Op.NEGATE, g.of(Op.SIN, a));
      case TAN -> g.add(one, g.multiply(node, node));
      case ASIN, ACOS ->
          g.divide(
              g.constant(node.op == Op.ASIN ? 1 : -1),
              g.of(Op.SQRT, g.subtract(one, g.multiply(a, a))));
      case ATAN -> g.divide(one, g.add(one, g.multiply(a, a)));
      case ATAN2 ->
          g.divide(first ? b : g.of(Op.NEGATE, a), g.add(g.multiply(a, a), g.multiply(b, b)));
      case SINH -> g.of(Op.COSH, a);
      case COSH -> g.of(Op.SINH, a);
      case TANH,
          SECH_SQUARED,
          LOG2,
          SOFTPLUS,
          SIGMOID,
          LOG_ADD_EXP,
          HYPOT,
          COSINE_OF,
          ERF,
          ERFC,
          LOG_GAMMA,
          POLYGAMMA,
          NORMAL_LOG_CDF,
          NORMAL_RATIO,
          NORMAL_GAP ->
          ofSpecialFunction(g, node, a, b, first);
      case MIN -> first ? g.of(Op.AT_MOST, a, b) : g.of(Op.LESS, b, a);
      case MAX -> first ? g.of(Op.AT_MOST, b, a) : g.of(Op.LESS, a, b);
      case MOD -> first ? one : g.of(Op.NEGATE, g.of(Op.TRUNCATE, g.divide(a, b)));
      case SIGN ->
          first && !a.isConstant()
              ? g.multiply(g.of(Op.SIGN, one, a), g.of(Op.SIGN, one, b))
              : g.constant(0);
      case SELECT ->
          first
              ? g.constant(0)
              : g.of(Op.SELECT, a, g.constant(2 - operand), g.constant(operand - 1));
      case SHIFT, TRUNCATE, ROUND, LESS, AT_MOST, EQUAL, CONSTANT, INPUT, LOAD, CHECK ->
          g.constant(0);
    };
  }

  /** The guards are for 0 × ∞ at a base of 0. Elsewhere they would hide a second derivative. */
  private static Node ofPower(Graph g, Node power, boolean inBase) {
    Node base = power.operand(0);
    Node exponent = power.operand(1);
    Node one = g.constant(1);
    Node guard =
        !inBase ? power : exponent.isConstant() ? exponent : g.of(Op.SELECT, base, one, exponent);
    Node rule =
        inBase
            ? g.multiply(exponent, g.of(Op.POW, base, g.subtract(exponent, one)))
            : g.multiply(power, g.of(Op.LOG, base));
    return g.of(Op.SELECT, guard, rule, g.constant(0));
  }

  /** These rules are products, never differences, so that they keep their digits in the tails. */
  private static Node ofSpecialFunction(Graph g, Node node, Node a, Node b, boolean first) {
    return switch (node.op) {
      case TANH -> g.of(Op.SECH_SQUARED, a);
      case SECH_SQUARED -> g.multiply(g.multiply(g.constant(-2), node), g.of(Op.TANH, a));
      case LOG2 -> g.divide(g.constant(1 / Math.log(2)), a);
      case SOFTPLUS -> g.of(Op.SIGMOID, a);
      case SIGMOID -> g.multiply(node, g.of(Op.SIGMOID, g.of(Op.NEGATE, a)));
      case LOG_ADD_EXP -> g.of(Op.SIGMOID, first ? g.subtract(a, b) : g.subtract(b, a));
      case HYPOT -> first ? g.of(Op.COSINE_OF, a, b) : g.of(Op.COSINE_OF, b, a);
      case COSINE_OF -> {
        Node sine = g.of(Op.COSINE_OF, b, a);
        yield g.divide(
            g.multiply(sine, first ? sine : g.of(Op.NEGATE, node)), g.of(Op.HYPOT, a, b));
      }
      case ERF, ERFC ->
          g.multiply(
              g.constant((node.op == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
              g.of(Op.EXP, g.of(Op.NEGATE, g.multiply(a, a))));
      case LOG_GAMMA -> g.of(Op.POLYGAMMA, a, g.constant(0));
      case POLYGAMMA -> first ? g.of(Op.POLYGAMMA, a, g.add(b, g.constant(1))) : g.constant(0);
      case NORMAL_LOG_CDF -> g.of(Op.NORMAL_RATIO, a);
      case NORMAL_RATIO -> g.of(Op.NEGATE, g.multiply(node, g.of(Op.NORMAL_GAP, a)));
      case NORMAL_GAP -> g.subtract(g.constant(1), g.multiply(node, g.of(Op.NORMAL_RATIO, a)));
      default -> throw new IllegalArgumentException(node.op + " is not a special function");
    };
  }
}

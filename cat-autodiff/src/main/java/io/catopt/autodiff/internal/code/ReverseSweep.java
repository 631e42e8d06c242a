package io.catopt.autodiff.internal.code;

import static java.util.Objects.requireNonNull;

import io.catopt.api.internal.differences.Supervision;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The adjoints of a graph's nodes, as expressions. The caller visits users before operands. */
public final class ReverseSweep {
  private final Graph graph;
  private final Set<Node> active;
  private final Map<Node, Node> adjoints = new HashMap<>();

  /** For each node, whether any branch that is in use depends on it. */
  private final Map<Node, Node> inUse = new HashMap<>();

  /** Starts a sweep in which only the active nodes get adjoints. */
  public ReverseSweep(Graph graph, Set<Node> active) {
    // A Hessian's code takes a sweep for each variable, so here a run may stop its compiling.
    Supervision.check();
    this.graph = graph;
    this.active = active;
  }

  /** Adds to a node's adjoint. */
  public void seed(Node node, Node adjoint) {
    add(node, adjoint, graph.constant(1));
  }

  private void add(Node node, Node contribution, Node used) {
    if (!contribution.is(0)) {
      adjoints.merge(node, contribution, this::sum);
      inUse.merge(
          node, used, (p, q) -> p.is(1) || q.is(1) ? graph.constant(1) : graph.of(Op.MAX, p, q));
    }
  }

  /** Returns a node's adjoint so far. */
  public Node adjoint(Node node) {
    Node adjoint = adjoints.get(node);
    return adjoint == null ? graph.constant(0) : adjoint;
  }

  /** Hands a node's adjoint on to its operands. */
  public void pullBack(Node node) {
    Node adjoint = adjoints.get(node);
    for (int k = 0; adjoint != null && k < node.operands.size(); k++) {
      if (active.contains(node.operand(k))) {
        Node partial = Calculus.partial(graph, node, k);
        Node used = requireNonNull(inUse.get(node));
        if (node.op == Op.SELECT || node.op == Op.MIN || node.op == Op.MAX) {
          used = graph.multiply(used, partial);
        }
        // The side not in use may be outside its domain, and 0 × NaN is not 0.
        Node contribution = graph.of(Op.SELECT, used, product(adjoint, partial), graph.constant(0));
        add(node.operand(k), contribution, used);
      }
    }
  }

  /**
   * Signs are moved outwards, so that the derivatives by the two sides of a difference share all
   * their work.
   */
  private Node product(Node a, Node b) {
    if (hasMinus(a)) {
      return negated(product(negated(a), b));
    }
    return hasMinus(b) ? negated(graph.multiply(a, negated(b))) : graph.multiply(a, b);
  }

  private Node sum(Node a, Node b) {
    if (hasMinus(a)) {
      return negated(sum(negated(a), negated(b)));
    }
    return hasMinus(b) ? graph.subtract(a, negated(b)) : graph.add(a, b);
  }

  private static boolean hasMinus(Node node) {
    return node.op == Op.NEGATE || (node.isConstant() && node.number < 0);
  }

  private Node negated(Node node) {
    return graph.of(Op.NEGATE, node);
  }
}

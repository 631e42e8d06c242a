package io.catopt.autodiff.internal.array;

import static java.util.Objects.requireNonNull;

import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The residuals of a function that is a sum of their squares, with fixed positive weights.
 *
 * @param curvatures twice the weight of each array of residuals
 * @param count their number, unless a constant is added
 */
record ArraySquares(List<Array> residuals, List<Double> curvatures, OptionalLong count) {

  /** Spreads the weight 1 from f down through sums and constant factors, to squares alone. */
  static Optional<ArraySquares> of(Program program, Array value, List<Array> leaves) {
    List<Array> residuals = new ArrayList<>();
    List<Double> curvatures = new ArrayList<>();
    List<Node> nodes = program.behind(List.of(value));
    Set<Node> active = program.dependents(nodes, leaves);
    Map<Node, Double> weights = new HashMap<>(Map.of(value.node(), 1.0));
    Map<Node, Array> shapes = new HashMap<>(Map.of(value.node(), value));
    boolean plain = true;
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      double weight = weights.getOrDefault(node, 0.0);
      if (weight == 0 || !active.contains(node)) {
        plain &= weight == 0;
        continue;
      }
      Array array = requireNonNull(shapes.get(node));
      Step step = program.stepOf(node);
      List<Node> operands = program.operandsOf(node);
      if (node.op() == Op.MULTIPLY && operands.get(0) == operands.get(1) && weight > 0) {
        residuals.add(array.with(operands.get(0)));
        curvatures.add(2 * weight);
        continue;
      }
      double[] factors =
          step != null && step.operation() == Reduction.SUM ? new double[] {1} : factors(node);
      if (factors.length == 0) {
        return Optional.empty();
      }
      for (int k = 0; k < factors.length; k++) {
        weights.merge(operands.get(k), weight * factors[k], Double::sum);
        shapes.put(operands.get(k), step == null ? array.with(operands.get(k)) : step.operand(k));
      }
    }
    long count = residuals.stream().mapToLong(Array::size).sum();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new ArraySquares(
                residuals, curvatures, plain ? OptionalLong.of(count) : OptionalLong.empty()));
  }

  /** Returns the coefficients of a node's operands, or none unless it is linear in them. */
  private static double[] factors(Node node) {
    List<Node> operands = node.operands();
    boolean lastIsKnown = operands.size() == 2 && operands.get(1).isConstant();
    return switch (node.op()) {
      case ADD -> new double[] {1, 1};
      case SUBTRACT -> new double[] {1, -1};
      case NEGATE -> new double[] {-1};
      case DIVIDE -> lastIsKnown ? new double[] {1 / operands.get(1).value()} : new double[0];
      case MULTIPLY ->
          lastIsKnown
              ? new double[] {operands.get(1).value()}
              : operands.get(0).isConstant()
                  ? new double[] {0, operands.get(0).value()}
                  : new double[0];
      default -> new double[0];
    };
  }

  /** Returns 2JᵀWJ times the seeds. Since Jᵀu is linear in u, its own adjoint in u gives J. */
  List<Array> products(Program program, List<Array> leaves, List<Array> seeds) {
    List<Array> any = residuals.stream().map(r -> program.leaf(r.rows(), r.columns())).toList();
    List<Array> changes = program.adjoints(program.adjoints(residuals, any, leaves), seeds, any);
    List<Array> weighted = new ArrayList<>();
    for (int k = 0; k < changes.size(); k++) {
      Array change = changes.get(k);
      weighted.add(program.times(change, change.with(program.graph.constant(curvatures.get(k)))));
    }
    return program.adjoints(residuals, weighted, leaves);
  }
}

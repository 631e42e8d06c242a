package io.catopt.autodiff.internal.array;

import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.ReverseSweep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A growing graph of arrays. Elementwise arithmetic is a {@link Graph} of scalars, each of whose
 * inputs stands for an array: a step's result, data, or a leaf that the caller fills.
 */
final class Program {
  final Graph graph = new Graph();

  private final List<Input> inputs = new ArrayList<>();
  private final Map<Step, Array> results = new HashMap<>();

  /** What an input stands for. A leaf has neither a step nor data. */
  record Input(int size, @Nullable Step step, @Nullable Data data) {}

  private Array add(int rows, int columns, @Nullable Step step, @Nullable Data data) {
    inputs.add(new Input(rows * columns, step, data));
    return new Array(graph.input(inputs.size() - 1), rows, columns);
  }

  Array leaf(int rows, int columns) {
    return add(rows, columns, null, null);
  }

  Array constant(Data data) {
    return add(data.rows(), data.columns(), null, data);
  }

  Array apply(Operation operation, int rows, int columns, Array... operands) {
    return resultOf(new Step(operation, List.of(operands), rows, columns));
  }

  /** Applies an operation whose result has the shape of another array. */
  Array applyLike(Array shape, Operation operation, Array... operands) {
    return apply(operation, shape.rows(), shape.columns(), operands);
  }

  Array resultOf(Step step) {
    return results.computeIfAbsent(step, key -> add(step.rows(), step.columns(), step, null));
  }

  Array times(Array a, Array b) {
    return a.with(graph.multiply(a.node(), b.node()));
  }

  /** Returns what a node of the kind {@link Op#INPUT} stands for. */
  Input input(Node node) {
    return inputs.get((int) node.value());
  }

  /** Returns the step whose result a node is, if it is one. */
  @Nullable Step stepOf(Node node) {
    return node.op() == Op.INPUT ? input(node).step : null;
  }

  List<Node> operandsOf(Node node) {
    Step step = stepOf(node);
    return step == null ? node.operands() : step.operands().stream().map(Array::node).toList();
  }

  /** Returns some arrays' nodes and all that they depend on, each after its operands. */
  List<Node> behind(Collection<Array> arrays) {
    return Node.reachable(arrays.stream().map(Array::node).toList(), this::operandsOf);
  }

  /** Returns the leaves, and those of some nodes in order that have derivatives by them. */
  Set<Node> dependents(List<Node> nodes, Collection<Array> leaves) {
    Set<Node> active = new HashSet<>();
    leaves.forEach(leaf -> active.add(leaf.node()));
    for (Node node : nodes) {
      Step step = stepOf(node);
      List<Node> operands = operandsOf(node);
      for (int k = 0; k < operands.size(); k++) {
        if (active.contains(operands.get(k)) && (step == null || step.operation().isActiveIn(k))) {
          active.add(node);
        }
      }
    }
    return active;
  }

  /** Returns the derivative of Σ ⟨seed, output⟩ by each leaf, with the seeds held fixed. */
  List<Array> adjoints(List<Array> outputs, List<Array> seeds, List<Array> leaves) {
    List<Node> nodes = behind(outputs);
    Set<Node> active = dependents(nodes, leaves);
    ReverseSweep sweep = new ReverseSweep(graph, active);
    for (int k = 0; k < outputs.size(); k++) {
      sweep.seed(outputs.get(k).node(), seeds.get(k).node());
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Supervision.check();
      Node node = nodes.get(i);
      Step step = stepOf(node);
      if (step == null) {
        sweep.pullBack(node);
      } else if (!sweep.adjoint(node).is(0)) {
        Array adjoint = new Array(sweep.adjoint(node), step.rows(), step.columns());
        for (int k = 0; k < step.operands().size(); k++) {
          Node operand = step.operand(k).node();
          if (active.contains(operand) && step.operation().isActiveIn(k)) {
            sweep.seed(operand, step.operation().pullBack(this, step, adjoint, k).node());
          }
        }
      }
    }
    return leaves.stream().map(leaf -> leaf.with(sweep.adjoint(leaf.node()))).toList();
  }
}

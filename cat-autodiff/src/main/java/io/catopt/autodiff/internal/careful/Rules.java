package io.catopt.autodiff.internal.careful;

import io.catopt.autodiff.internal.code.Calculus;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;

/** Evaluates on {@link Scalar}s the same rules of differentiation that compiled functions use. */
public final class Rules {
  private static final int OPS = Op.values().length;
  private static final AtomicReferenceArray<Formulas> PARTIALS =
      new AtomicReferenceArray<>(3 * OPS);
  private static final AtomicReferenceArray<Formulas> DERIVATIVES =
      new AtomicReferenceArray<>(Series.MOST_TERMS * OPS);

  private Rules() {}

  /** Returns an operation's partials in a and b, and for order 2 then those in aa, ab and bb. */
  public static Scalar[] partials(Op op, int order, Scalar a, Scalar b) {
    return kept(PARTIALS, op, order, () -> writePartials(op, order)).evaluate(a, b);
  }

  /** Returns an operation's derivative of some order in its first operand. */
  static Wide derivative(Op op, int order, Wide a, Scalar b) {
    return kept(DERIVATIVES, op, order, () -> writeDerivative(op, order)).evaluate(a, b)[0].limit();
  }

  @SuppressWarnings("EnumOrdinal") // An index that never leaves this JVM.
  private static Formulas kept(
      AtomicReferenceArray<Formulas> store, Op op, int order, Supplier<Formulas> write) {
    int index = order * OPS + op.ordinal();
    Formulas formulas = store.get(index);
    if (formulas == null) {
      formulas = write.get();
      store.set(index, formulas);
    }
    return formulas;
  }

  private static Formulas writePartials(Op op, int order) {
    Graph graph = new Graph();
    Node[] inputs = {graph.input(0), graph.input(1)};
    List<Node> partials =
        Jet.of(graph, graph.of(op, Arrays.copyOf(inputs, op.arity())), inputs).derivatives();
    return Formulas.of(order == 1 ? partials.subList(0, 2) : partials);
  }

  private static Formulas writeDerivative(Op op, int order) {
    Graph graph = new Graph();
    Node[] inputs = {graph.input(0), graph.input(1)};
    Node derivative = graph.of(op, Arrays.copyOf(inputs, op.arity()));
    for (int k = 0; k < order; k++) {
      derivative = Calculus.gradient(graph, derivative, Arrays.copyOf(inputs, 1))[0];
    }
    return Formulas.of(List.of(derivative));
  }

  /** Expressions in two inputs, as steps whose operands are earlier steps. */
  private record Formulas(List<Node> steps, int[][] operands, int[] results) {
    static Formulas of(List<Node> results) {
      List<Node> steps = Node.reachable(results);
      return new Formulas(
          steps,
          steps.stream().map(step -> places(step.operands(), steps)).toArray(int[][]::new),
          places(results, steps));
    }

    private static int[] places(List<Node> nodes, List<Node> steps) {
      return nodes.stream().mapToInt(steps::indexOf).toArray();
    }

    Scalar[] evaluate(Scalar a, Scalar b) {
      Scalar[] values = new Scalar[steps.size()];
      for (int k = 0; k < values.length; k++) {
        Node step = steps.get(k);
        int[] at = operands[k];
        values[k] =
            switch (step.op()) {
              case CONSTANT -> Wide.of(step.value());
              case INPUT -> step.value() == 0 ? a : b;
              case SELECT -> values[values[at[0]].isZero() ? at[2] : at[1]];
              // The rules take a maximum only of flags, which are 0 or 1.
              case MAX -> values[values[at[0]].isZero() ? at[1] : at[0]];
              default -> Operations.apply(step.op(), values[at[0]], values[at[at.length - 1]]);
            };
      }
      Scalar[] found = new Scalar[results.length];
      Arrays.setAll(found, k -> values[results[k]]);
      return found;
    }
  }
}

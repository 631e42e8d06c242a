package io.catopt.autodiff.internal.structure;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Node;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A kind of element or group function, used many times with other variables and parameters. */
public sealed interface FunctionType {
  /** Returns the number of variables; 1 for a group function. */
  int variables();

  /** Returns the number of parameters. */
  int parameters();

  /** A function given by expressions, which can be merged with its neighbours and specialised. */
  record Formula(int variables, int parameters, Expansion expansion) implements FunctionType {
    /** Returns its jet where its variables are themselves jets, in this many other variables. */
    public Jet at(Graph graph, List<Jet> arguments, Node[] parameterValues, int otherVariables) {
      Node[] distinct = Stream.of(Jet.values(arguments)).map(graph::alias).toArray(Node[]::new);
      return expansion
          .expand(graph, distinct, parameterValues)
          .through(graph, arguments, otherVariables);
    }
  }

  /** A function that only its own code can compute. Each objective gets its own evaluator. */
  record Routine(
      int variables, int parameters, boolean computesAllAtOnce, Supplier<Evaluator> evaluators)
      implements FunctionType {}

  /** Writes a formula out. */
  @FunctionalInterface
  interface Expansion {
    /** Returns the function's jet in the given variables, which are distinct nodes. */
    Jet expand(Graph graph, Node[] variables, Node[] parameters);
  }

  /** Computes a routine. */
  @FunctionalInterface
  interface Evaluator {
    /**
     * Reads the variables and then the parameters. Writes the value, from order 1 the gradient, and
     * from order 2 the Hessian's lower triangle by rows, one after another from {@code offset}.
     */
    void evaluate(double[] inputs, int order, double[] outputs, int offset);
  }
}

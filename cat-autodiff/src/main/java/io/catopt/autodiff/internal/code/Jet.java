package io.catopt.autodiff.internal.code;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value with its gradient and the rows of its Hessian's lower triangle, as expressions. */
public record Jet(Node value, Node[] gradient, Node[][] hessian) {
  /** Returns a jet in this many variables whose derivatives are zero until they are filled in. */
  public static Jet flat(Graph graph, Node value, int variables) {
    Node[] gradient = new Node[variables];
    Arrays.fill(gradient, graph.constant(0));
    Node[][] hessian = new Node[variables][];
    Arrays.setAll(hessian, i -> Arrays.copyOf(gradient, i + 1));
    return new Jet(value, gradient, hessian);
  }

  /** Returns the jet of Σ coefficient × value, in those values. */
  public static Jet linear(Graph graph, List<Node> coefficients, List<Node> values) {
    Node sum = graph.constant(0);
    for (int i = 0; i < values.size(); i++) {
      sum = graph.add(sum, graph.multiply(coefficients.get(i), values.get(i)));
    }
    Jet jet = flat(graph, sum, values.size());
    Arrays.setAll(jet.gradient, coefficients::get);
    return jet;
  }

  /** Returns the jet of one of the variables. */
  public static Jet variable(Graph graph, Node[] variables, int index) {
    Jet jet = flat(graph, variables[index], variables.length);
    jet.gradient[index] = graph.constant(1);
    return jet;
  }

  /** Returns the jet of a value, differentiating it twice. */
  public static Jet of(Graph graph, Node value, Node[] variables) {
    return of(graph, value, Calculus.gradient(graph, value, variables), variables);
  }

  /** Returns the jet of a value and its gradient, differentiating the gradient. */
  public static Jet of(Graph graph, Node value, Node[] gradient, Node[] variables) {
    Node[][] hessian = new Node[variables.length][];
    Arrays.setAll(
        hessian, i -> Arrays.copyOf(Calculus.gradient(graph, gradient[i], variables), i + 1));
    return new Jet(value, gradient, hessian);
  }

  /** Returns the gradient, and then the Hessian's lower triangle by rows. */
  public List<Node> derivatives() {
    return Stream.concat(Stream.of(gradient), Stream.of(hessian).flatMap(Stream::of)).toList();
  }

  /** Returns the values of some jets. */
  public static Node[] values(List<Jet> jets) {
    return jets.stream().map(Jet::value).toArray(Node[]::new);
  }

  /**
   * The chain rule: this is a jet in the values of {@code inner}, which are jets in other
   * variables.
   */
  public Jet through(Graph graph, List<Jet> inner, int variables) {
    Jet result = flat(graph, value, variables);
    int[][] support =
        inner.stream()
            .map(jet -> IntStream.range(0, variables).filter(i -> !jet.gradient[i].is(0)).toArray())
            .toArray(int[][]::new);
    for (int a = 0; a < inner.size(); a++) {
      Jet first = inner.get(a);
      for (int i = 0; i < variables; i++) {
        result.gradient[i] =
            graph.add(result.gradient[i], graph.multiply(gradient[a], first.gradient[i]));
        for (int j = 0; j <= i; j++) {
          result.addToHessian(graph, i, j, gradient[a], first.hessian[i][j]);
        }
      }
      for (int b = 0; b < inner.size(); b++) {
        Node curvature = hessian[Math.max(a, b)][Math.min(a, b)];
        for (int i : curvature.is(0) ? new int[0] : support[a]) {
          Node scaled = graph.multiply(curvature, first.gradient[i]);
          for (int j : support[b]) {
            if (j <= i) {
              result.addToHessian(graph, i, j, scaled, inner.get(b).gradient[j]);
            }
          }
        }
      }
    }
    return result;
  }

  private void addToHessian(Graph graph, int i, int j, Node left, Node right) {
    if (!right.is(0)) {
      hessian[i][j] = graph.add(hessian[i][j], graph.multiply(left, right));
    }
  }
}

package io.catopt.problems.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The terms of f(x) = Σ w r(x)², where each r is a constant plus multiples of variables and of
 * products of two different variables. Filled once, and then only read.
 *
 * <p>A "place" is one variable of one residual: an entry of the Jacobian.
 */
final class Residuals {
  /** One weighted residual. Its places run from {@code offset}, one for each variable. */
  record Term(
      double weight,
      double constant,
      int offset,
      int[] variables,
      double[] linear,
      int[] left,
      int[] right,
      double[] bilinear) {}

  private final int dimension;
  private final List<Term> terms = new ArrayList<>();
  private int places;

  Residuals(int dimension) {
    this.dimension = dimension;
  }

  int dimension() {
    return dimension;
  }

  List<Term> terms() {
    return terms;
  }

  int places() {
    return places;
  }

  /** Starts a residual, which {@link Draft#addSquared} finishes. */
  Draft constant(double constant) {
    return new Draft(constant);
  }

  /** A residual being written. */
  final class Draft {
    private record Product(double coefficient, int left, int right) {}

    private final double constant;
    private final Map<Integer, Double> linear = new TreeMap<>();
    private final List<Product> products = new ArrayList<>();

    private Draft(double constant) {
      this.constant = constant;
    }

    Draft plus(double coefficient, int variable) {
      linear.merge(variable, coefficient, Double::sum);
      return this;
    }

    Draft plus(double coefficient, int left, int right) {
      products.add(new Product(coefficient, left, right));
      return plus(0, left).plus(0, right);
    }

    void addSquared(double weight) {
      int[] variables = linear.keySet().stream().mapToInt(Integer::intValue).toArray();
      terms.add(
          new Term(
              weight,
              constant,
              places,
              variables,
              linear.values().stream().mapToDouble(Double::doubleValue).toArray(),
              products.stream().mapToInt(p -> Arrays.binarySearch(variables, p.left)).toArray(),
              products.stream().mapToInt(p -> Arrays.binarySearch(variables, p.right)).toArray(),
              products.stream().mapToDouble(Product::coefficient).toArray()));
      places += variables.length;
    }
  }
}

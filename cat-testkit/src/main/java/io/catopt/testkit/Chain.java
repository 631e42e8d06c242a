package io.catopt.testkit;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Σ cosh(e_i) + Σ (e_i − e_(i−1))²/2 in the errors e_i = x_i − sin i. */
record Chain(int dimension, Form form) implements Objective {
  /** How the Hessian is given. */
  enum Form {
    DENSE,
    SPARSE,
    PRODUCTS
  }

  double[] minimiser() {
    return IntStream.range(0, dimension).mapToDouble(Math::sin).toArray();
  }

  private static double error(double[] x, int i) {
    return x[i] - Math.sin(i);
  }

  private double link(double[] x, int i) {
    return i == 0 || i == dimension ? 0 : error(x, i) - error(x, i - 1);
  }

  @Override
  public double value(double[] x) {
    return IntStream.range(0, dimension)
        .mapToDouble(i -> Math.cosh(error(x, i)) + link(x, i) * link(x, i) / 2)
        .sum();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    Arrays.setAll(gradient, i -> Math.sinh(error(x, i)) + link(x, i) - link(x, i + 1));
  }

  @Override
  public Hessian hessian(double[] x) {
    double[][] rows = new double[dimension][];
    SparsePattern.Builder builder = SparsePattern.builder(dimension);
    for (int i = 0; i < dimension; i++) {
      rows[i] = new double[i + 1];
      rows[i][i] = Math.cosh(error(x, i)) + (i == 0 || i == dimension - 1 ? 1 : 2);
      if (i > 0) {
        rows[i][i - 1] = -1;
        builder.add(i, i - 1);
      }
    }
    // Each column holds its diagonal, and then the entry below.
    double[] entries =
        IntStream.range(0, 2 * dimension - 1).mapToDouble(k -> rows[(k + 1) / 2][k / 2]).toArray();
    return switch (form) {
      case DENSE -> Hessian.of(rows);
      case SPARSE -> Hessian.of(builder.build(), entries);
      case PRODUCTS ->
          Hessian.ofProducts(dimension, Hessian.of(builder.build(), entries)::multiply);
    };
  }
}

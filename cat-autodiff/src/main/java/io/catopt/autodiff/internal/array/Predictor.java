package io.catopt.autodiff.internal.array;

import io.catopt.dense.internal.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * An array that is linear in x: a matrix of variables, or data times such a matrix.
 *
 * @param variables the places in x of that matrix's entries, by rows
 * @param width the number of its columns
 * @param runs those places again, as {@link Indexing#runs}
 */
record Predictor(@Nullable Data data, int[] variables, int width, int[] runs)
    implements ArrayExpression.Source {
  Predictor(@Nullable Data data, int[] variables, int width) {
    this(data, variables, width, Indexing.runs(variables));
  }

  int rows() {
    return data == null ? variables.length / width : data.rows();
  }

  double work() {
    return variables.length + (data == null ? 0 : data.productWork(width));
  }

  /** Overwrites the array with its entries at x. */
  void evaluate(double[] x, double[] entries) {
    if (data == null) {
      Indexing.gather(variables, runs, x, entries);
      return;
    }
    double[] factor = new double[variables.length];
    Indexing.gather(variables, runs, x, factor);
    new Products.OfData(data, false).compute(new Matrix[] {matrix(factor)}, matrix(entries));
  }

  /** Adds to a gradient what an adjoint of the array gives. */
  void pullBack(double[] adjoint, double[] gradient) {
    double[] factor = data == null ? adjoint : new double[variables.length];
    if (data != null) {
      new Products.OfData(data, true).compute(new Matrix[] {matrix(adjoint)}, matrix(factor));
    }
    Indexing.scatter(variables, runs, factor, gradient);
  }

  private Matrix matrix(double[] entries) {
    return Matrix.of(entries, entries.length / width, width);
  }
}

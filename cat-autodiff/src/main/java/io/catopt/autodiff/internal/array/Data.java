package io.catopt.autodiff.internal.array;

import io.catopt.dense.internal.Matrix;

/** A constant matrix. */
public sealed interface Data extends ArrayExpression.Source permits DenseData, SparseData {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns how many entries are stored. */
  long entries();

  /** Copies a row's stored entries with their columns, and returns their number. */
  int read(int row, int[] columns, double[] values);

  /** Returns the work of a product with this many columns. */
  double productWork(int width);

  /** Adds the product of some rows, or of their transpose, with B. */
  void addProduct(int from, int to, boolean transposed, Matrix b, Matrix sum);

  /** Adds at least the lower triangle of AᵀDA, by rows, for some rows A and a weight for each. */
  void addGram(int from, int to, double[] weights, double[] sum);

  /** Adds the diagonal of that alone. */
  void addSquares(int from, int to, double[] weights, double[] sum);

  /** Returns the matrix of some of the rows. */
  Data select(int[] rows);

  /** Returns the transpose. */
  Data transpose();

  /** Returns all the entries by rows, to be read only. */
  default double[] toArray() {
    double[] all = new double[Math.multiplyExact(rows(), columns())];
    int[] places = new int[columns()];
    double[] values = new double[columns()];
    for (int i = 0; i < rows(); i++) {
      for (int k = 0, count = read(i, places, values); k < count; k++) {
        all[i * columns() + places[k]] = values[k];
      }
    }
    return all;
  }
}

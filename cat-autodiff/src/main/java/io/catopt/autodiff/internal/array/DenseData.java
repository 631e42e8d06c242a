package io.catopt.autodiff.internal.array;

import io.catopt.dense.internal.Kernels;
import io.catopt.dense.internal.Matrix;
import java.util.Arrays;

/** Data with every entry stored. */
public record DenseData(Matrix matrix) implements Data {
  /** Returns the data whose rows follow each other in an array, which it keeps. */
  public static DenseData of(double[] entries, int rows, int columns) {
    return new DenseData(Matrix.of(entries, rows, columns));
  }

  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public long entries() {
    return (long) rows() * columns();
  }

  @Override
  public int read(int row, int[] columns, double[] values) {
    for (int j = 0; j < columns(); j++) {
      columns[j] = j;
    }
    System.arraycopy(matrix.array(row), matrix.offset(row), values, 0, columns());
    return columns();
  }

  @Override
  public double productWork(int width) {
    return Products.denseWork(rows(), columns(), width);
  }

  @Override
  public void addProduct(int from, int to, boolean transposed, Matrix b, Matrix sum) {
    Kernels.forExtents(rows(), columns(), b.columns())
        .addProduct(matrix.rows(from, to), transposed, b, false, sum);
  }

  @Override
  public void addGram(int from, int to, double[] weights, double[] sum) {
    Kernels.forExtents(columns(), rows(), columns())
        .addGram(
            matrix.rows(from, to),
            Arrays.copyOfRange(weights, from, to),
            Matrix.of(sum, columns(), columns()));
  }

  @Override
  public void addSquares(int from, int to, double[] weights, double[] sum) {
    for (int row = from; row < to; row++) {
      double[] array = matrix.array(row);
      for (int j = 0, at = matrix.offset(row); j < sum.length; j++) {
        sum[j] += weights[row] * array[at + j] * array[at + j];
      }
    }
  }

  /** Returns a copy of some rows, each times its weight. */
  Matrix scaledRows(int from, int to, double[] weights) {
    double[] scaled = new double[(to - from) * columns()];
    for (int row = from, entry = 0; row < to; row++) {
      for (int j = 0; j < columns(); j++) {
        scaled[entry++] = weights[row] * matrix.get(row, j);
      }
    }
    return Matrix.of(scaled, to - from, columns());
  }

  @Override
  public Data select(int[] rows) {
    double[][] chosen = new double[rows.length][];
    for (int k = 0; k < rows.length; k++) {
      double[] array = matrix.array(rows[k]);
      int offset = matrix.offset(rows[k]);
      chosen[k] =
          array.length == columns() ? array : Arrays.copyOfRange(array, offset, offset + columns());
    }
    return new DenseData(Matrix.of(chosen));
  }

  @Override
  public Data transpose() {
    double[] entries = new double[Math.toIntExact(entries())];
    Arrays.setAll(entries, entry -> matrix.get(entry % rows(), entry / rows()));
    return of(entries, columns(), rows());
  }

  @Override
  public double[] toArray() {
    return matrix.array(0).length == entries() ? matrix.array(0) : Data.super.toArray();
  }
}

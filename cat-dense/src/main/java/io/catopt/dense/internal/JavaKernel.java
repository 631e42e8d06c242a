package io.catopt.dense.internal;

/** Dense Cholesky in Java. */
public final class JavaKernel implements CholeskyKernel {
  private final double[][] columns;
  private final Columns arithmetic;

  /** Allocates the factor. */
  public JavaKernel(int dimension) {
    columns = new double[dimension][dimension];
    arithmetic = dimension < OpenBlas.NATIVE_FROM ? Columns.PLAIN : Columns.fastest();
  }

  @Override
  public int factor(double[] matrix, double shift) {
    int n = columns.length;
    for (int j = 0; j < n; j++) {
      double[] column = columns[j];
      column[j] = matrix[j * n + j] + shift;
      for (int i = j + 1; i < n; i++) {
        column[i] = matrix[j * n + i];
      }
    }
    if (n >= OpenBlas.NATIVE_FROM) {
      OpenBlas.missed((double) n * n * n / 6);
    }
    return arithmetic.factor(columns);
  }

  @Override
  public void forward(double[] b, int order) {
    Columns.forward(columns, b, order, order);
  }

  @Override
  public void backward(double[] b, int order) {
    Columns.backward(columns, b, order, order);
  }
}

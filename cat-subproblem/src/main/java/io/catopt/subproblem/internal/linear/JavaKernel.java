package io.catopt.subproblem.internal.linear;

/** Left-looking Cholesky, with an array for each column so that the JIT vectorises the updates. */
public final class JavaKernel implements CholeskyKernel {
  private final double[][] columns;

  /** Allocates the factor. */
  public JavaKernel(int dimension) {
    columns = new double[dimension][dimension];
  }

  @Override
  public int factor(double[] matrix, double shift) {
    int n = columns.length;
    for (int j = 0; j < n; j++) {
      double[] column = columns[j];
      System.arraycopy(matrix, j * n + j, column, j, n - j);
      column[j] += shift;
      subtractEarlierColumns(column, j);
      if (!(column[j] > 0)) {
        return j;
      }
      double pivot = Math.sqrt(column[j]);
      column[j] = pivot;
      for (int i = j + 1; i < n; i++) {
        column[i] /= pivot;
      }
    }
    return n;
  }

  private void subtractEarlierColumns(double[] column, int j) {
    int k = 0;
    for (; k + 1 < j; k += 2) {
      double[] first = columns[k];
      double[] second = columns[k + 1];
      double a = first[j];
      double b = second[j];
      if (a != 0 || b != 0) {
        for (int i = j; i < column.length; i++) {
          column[i] -= a * first[i] + b * second[i];
        }
      }
    }
    if (k < j) {
      double[] last = columns[k];
      double a = last[j];
      for (int i = j; i < column.length; i++) {
        column[i] -= a * last[i];
      }
    }
  }

  @Override
  public void forward(double[] b, int order) {
    for (int j = 0; j < order; j++) {
      double[] column = columns[j];
      double solved = b[j] / column[j];
      b[j] = solved;
      for (int i = j + 1; i < order; i++) {
        b[i] -= solved * column[i];
      }
    }
  }

  @Override
  public void backward(double[] b, int order) {
    for (int j = order - 1; j >= 0; j--) {
      double[] column = columns[j];
      double sum = b[j];
      for (int i = j + 1; i < order; i++) {
        sum -= column[i] * b[i];
      }
      b[j] = sum / column[j];
    }
  }
}

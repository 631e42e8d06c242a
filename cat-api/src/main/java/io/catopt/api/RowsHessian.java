package io.catopt.api;

import java.util.Optional;

/** A dense Hessian held as rows. */
final class RowsHessian implements Hessian {
  private final double[][] rows;

  RowsHessian(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length <= i || rows[i].length > rows.length) {
        throw new InputException(
            "row "
                + i
                + " of a Hessian with "
                + rows.length
                + " rows has "
                + rows[i].length
                + " entries");
      }
    }
    this.rows = rows;
  }

  @Override
  public int dimension() {
    return rows.length;
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double sum = row[i] * vector[i];
      for (int j = 0; j < i; j++) {
        sum += row[j] * vector[j];
        product[j] += row[j] * vector[i];
      }
      product[i] = sum;
    }
  }

  @Override
  public Optional<DenseForm> dense() {
    return Optional.of(this::assemble);
  }

  private void assemble(double[] matrix) {
    int n = rows.length;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        matrix[i + j * n] = rows[i][j];
      }
    }
  }
}

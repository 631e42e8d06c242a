package io.catopt.api.squares;

import io.catopt.api.InputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Jacobian by its rows' entries. Without columns it is dense. */
record RowsJacobian(int @Nullable [][] columns, double[][] values) implements Jacobian {
  int column(int row, int place) {
    return columns == null ? place : columns[row][place];
  }

  /** Throws unless it has this many rows and columns, and no column twice in a row. */
  void requireShape(int residuals, int variables) {
    if (values.length != residuals || (columns != null && columns.length != residuals)) {
      int rows = columns != null && values.length == residuals ? columns.length : values.length;
      throw new InputException(
          "the Jacobian has %s rows, but there are %s residuals".formatted(rows, residuals));
    }
    int[] lastRow = new int[variables];
    for (int row = 0; row < residuals; row++) {
      int width = columns == null ? variables : columns[row].length;
      if (values[row].length != width) {
        throw new InputException(
            "row %s of the Jacobian has %s values for %s columns"
                .formatted(row, values[row].length, width));
      }
      for (int k = 0; columns != null && k < width; k++) {
        int column = columns[row][k];
        if (column < 0 || column >= variables || lastRow[column] == row + 1) {
          throw new InputException(
              "row %s of the Jacobian names column %s, but each from 0 to %s may stand only once"
                  .formatted(row, column, variables - 1));
        }
        lastRow[column] = row + 1;
      }
    }
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    for (int row = 0; row < values.length; row++) {
      double sum = 0;
      for (int k = 0; k < values[row].length; k++) {
        sum += values[row][k] * vector[column(row, k)];
      }
      product[row] = sum;
    }
  }

  @Override
  public void multiplyTransposed(double[] vector, double[] product) {
    Arrays.fill(product, 0);
    for (int row = 0; row < values.length; row++) {
      for (int k = 0; vector[row] != 0 && k < values[row].length; k++) {
        product[column(row, k)] += vector[row] * values[row][k];
      }
    }
  }
}

package io.catopt.autodiff.internal.array;

import io.catopt.api.InputException;
import io.catopt.dense.internal.Matrix;
import java.util.stream.IntStream;

/** Checks the matrices that a user gives. */
public final class GivenData {
  private GivenData() {}

  /** Returns the data with these rows, which it keeps. */
  public static Data dense(double[][] rows) {
    requireEntries(rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int i = 1; i < rows.length; i++) {
      if (rows[i].length != rows[0].length) {
        throw new InputException(
            "the row at index %s has %s numbers, but the first has %s"
                .formatted(i, rows[i].length, rows[0].length));
      }
    }
    return complete(Matrix.of(rows));
  }

  /** Returns the data whose rows follow each other in an array, which it keeps. */
  public static Data dense(int rows, int columns, double[] entries) {
    requireEntries(rows, columns);
    if ((long) rows * columns != entries.length) {
      throw new InputException(
          "an array of %s x %s cannot be made of %s numbers"
              .formatted(rows, columns, entries.length));
    }
    return complete(Matrix.of(entries, rows, columns));
  }

  private static void requireEntries(int rows, int columns) {
    if (rows < 1 || columns < 1) {
      throw new InputException("the data need at least one row and one column");
    }
  }

  private static Data complete(Matrix matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      double[] row = matrix.array(i);
      int start = matrix.offset(i);
      for (int j = 0; j < matrix.columns(); j++) {
        requireNumber(row[start + j], i, j);
      }
    }
    return new DenseData(matrix);
  }

  private static void requireNumber(double value, int row, int column) {
    if (Double.isNaN(value)) {
      throw new InputException(
          "in the row at index %s, the value at index %s is missing (NaN)".formatted(row, column));
    }
  }

  /** Returns a copy of compressed rows, with each row's columns in order and distinct. */
  public static Data sparse(int columns, int[] starts, int[] indices, double[] values) {
    int rows = starts.length - 1;
    requireEntries(rows, columns);
    if (starts[0] != 0
        || starts[rows] != indices.length
        || indices.length != values.length
        || IntStream.range(0, rows).anyMatch(row -> starts[row] > starts[row + 1])) {
      throw new InputException(
          "the starts of the rows must rise from 0 to the number of entries; there are %s indices and %s values"
              .formatted(indices.length, values.length));
    }
    boolean ordered = true;
    for (int row = 0; row < rows; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        if (indices[k] < 0 || indices[k] >= columns) {
          throw new InputException(
              "the row at index %s names the column at index %s, but there are %s"
                  .formatted(row, indices[k], columns));
        }
        requireNumber(values[k], row, indices[k]);
        ordered &= k == starts[row] || indices[k] > indices[k - 1];
      }
    }
    return ordered
        ? new SparseData(columns, starts.clone(), indices.clone(), values.clone())
        : merged(new SparseData(columns, starts, indices, values).transpose().transpose());
  }

  /** Adds the entries in one place, which must follow each other. */
  private static Data merged(SparseData data) {
    int[] starts = new int[data.rows() + 1];
    int count = 0;
    for (int row = 0; row < data.rows(); row++) {
      for (int k = data.starts()[row]; k < data.starts()[row + 1]; k++) {
        if (count > starts[row] && data.indices()[count - 1] == data.indices()[k]) {
          data.values()[count - 1] += data.values()[k];
        } else {
          data.indices()[count] = data.indices()[k];
          data.values()[count++] = data.values()[k];
        }
      }
      starts[row + 1] = count;
    }
    return new SparseData(data.columns(), starts, data.indices(), data.values());
  }
}

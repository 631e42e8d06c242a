package io.catopt.autodiff.internal.rows;

import io.catopt.api.InputException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table over which a term is summed, by columns. Nothing else holds or changes the arrays.
 *
 * @param rowNames what messages call each row
 */
public record DataRows(List<String> names, double[][] columns, IntFunction<String> rowNames) {
  /** Requires a table that is not empty, with columns of one length. */
  public DataRows {
    if (columns.length == 0 || columns[0].length == 0) {
      throw new InputException("the data need at least one column and one row");
    }
    for (int k = 1; k < columns.length; k++) {
      if (columns[k].length != columns[0].length) {
        throw new InputException(
            "every column needs a value for each row, but %s has %s and %s has %s"
                .formatted(names.get(0), columns[0].length, names.get(k), columns[k].length));
      }
    }
  }

  /** Returns a copy of columns that are called by their index. */
  public static DataRows numbered(double[][] columns) {
    return copied(
        IntStream.range(0, columns.length).mapToObj(k -> "row[" + k + "]").toList(), columns);
  }

  /** Returns a copy of columns with these names. */
  public static DataRows copied(List<String> names, double[][] columns) {
    return new DataRows(
        names,
        Stream.of(columns).map(double[]::clone).toArray(double[][]::new),
        row -> "the row at index " + row);
  }

  /** Returns the number of rows. */
  public int count() {
    return columns[0].length;
  }

  /** Returns the table of some of the rows. */
  DataRows select(int[] chosen) {
    return new DataRows(
        names,
        Stream.of(columns)
            .map(column -> IntStream.of(chosen).mapToDouble(row -> column[row]).toArray())
            .toArray(double[][]::new),
        row -> rowNames.apply(chosen[row]));
  }

  /** Returns a column, which must have a value in every row. */
  double[] complete(int column) {
    double[] cells = columns[column];
    for (int row = 0; row < cells.length; row++) {
      if (Double.isNaN(cells[row])) {
        throw new InputException(
            "in "
                + rowNames.apply(row)
                + ", the value of "
                + names.get(column)
                + " is missing (NaN)");
      }
    }
    return cells;
  }
}

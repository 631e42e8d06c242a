package io.catopt.dense.internal;

/** A view of a dense matrix by rows, which lie in one array or each in its own. */
public final class Matrix {
  private final double[][] arrays;
  private final boolean flat;

  /** The place of the first entry in the one array, or else of the first row among the arrays. */
  private final int first;

  private final int rows;
  private final int columns;

  private Matrix(double[][] arrays, boolean flat, int first, int rows, int columns) {
    this.arrays = arrays;
    this.flat = flat;
    this.first = first;
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns a view of rows that follow each other in one array. */
  public static Matrix of(double[] entries, int rows, int columns) {
    return new Matrix(new double[][] {entries}, true, 0, rows, columns);
  }

  /** Returns a view of one or more rows of one length. */
  public static Matrix of(double[][] rows) {
    return new Matrix(rows, false, 0, rows.length, rows[0].length);
  }

  /** Returns a view of the rows from {@code from} to {@code to - 1}. */
  public Matrix rows(int from, int to) {
    return new Matrix(arrays, flat, first + from * (flat ? columns : 1), to - from, columns);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the array that holds a row. */
  public double[] array(int row) {
    return arrays[flat ? 0 : first + row];
  }

  /** Returns where a row starts in its {@link #array}. */
  public int offset(int row) {
    return flat ? first + row * columns : 0;
  }

  /** Returns an entry. */
  public double get(int row, int column) {
    return array(row)[offset(row) + column];
  }

  void set(int row, int column, double value) {
    array(row)[offset(row) + column] = value;
  }

  /** Returns a view of a column that lies in one array, as a row. */
  Matrix asRow() {
    return new Matrix(arrays, true, first, 1, rows);
  }

  /** Returns whether each row follows the one before, in one array. */
  boolean isFlat() {
    return flat;
  }
}

package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.array.ArrayExpression;
import io.catopt.autodiff.internal.array.GivenData;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A matrix of data, or of numbers that depend on the variables. A vector is a matrix of one column,
 * and a scalar has one entry. Immutable, and without values to look at, as a {@link Real} is:
 *
 * <pre>{@code
 * RealArray features = RealArray.of(rows);
 * Objective f = Autodiff.ofArrays(n, w -> features.matmul(w).times(signs).map(Real::softplus).sum());
 * }</pre>
 *
 * <p>Elementwise operations repeat an operand along any axis in which its extent is 1. Shapes or
 * indices that do not fit are refused with an {@link InputException}.
 */
public final class RealArray {
  final ArrayExpression expression;

  RealArray(ArrayExpression expression) {
    this.expression = expression;
  }

  /** Returns a vector of data, which are copied. */
  public static RealArray of(double... vector) {
    return of(vector.length, 1, vector.clone());
  }

  /** Returns a matrix of data. The rows are kept and not copied, so they must not change. */
  public static RealArray of(double[][] rows) {
    return new RealArray(ArrayExpression.of(GivenData.dense(rows)));
  }

  /** Returns a matrix of data whose rows follow each other in one array, which is kept likewise. */
  public static RealArray of(int rows, int columns, double[] entries) {
    return new RealArray(ArrayExpression.of(GivenData.dense(rows, columns, entries)));
  }

  /**
   * Returns a sparse matrix of data, from compressed rows, which are copied. Within a row the
   * columns may come in any order, and entries in one place are added.
   *
   * @param starts where each row starts in the other two arrays, and last where they end
   * @param indices each entry's column, from 0
   */
  public static RealArray sparse(int columns, int[] starts, int[] indices, double[] values) {
    return new RealArray(ArrayExpression.of(GivenData.sparse(columns, starts, indices, values)));
  }

  /** Returns the identity matrix of this order. */
  public static RealArray identity(int order) {
    requireExtents(order, 1);
    int[] starts = IntStream.rangeClosed(0, order).toArray();
    double[] ones = new double[order];
    Arrays.fill(ones, 1);
    return sparse(order, starts, Arrays.copyOf(starts, order), ones);
  }

  /** Returns the number of rows. */
  public int rows() {
    return expression.rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return expression.columns();
  }

  private int size() {
    requireExtents(rows(), columns());
    return rows() * columns();
  }

  /** Returns the shape, as in {@code 3 x 2}. */
  @Override
  public String toString() {
    return rows() + " x " + columns();
  }

  private static void require(boolean condition, String message, Object... parts) {
    if (!condition) {
      throw new InputException(String.format(Locale.ROOT, message, parts));
    }
  }

  private static void requireExtents(long rows, long columns) {
    require(
        rows > 0 && columns > 0 && rows * columns < Integer.MAX_VALUE,
        "an array cannot be %s x %s: it needs at least one entry, and fewer than 2^31",
        rows,
        columns);
  }

  private void requireIndices(int[] indices, int limit, String axis) {
    for (int index : indices) {
      if (index < 0 || index >= limit) {
        throw new InputException(
            "an array of %s has no %s at index %s".formatted(this, axis, index));
      }
    }
  }

  /** Returns the vector of the entries from {@code from} to {@code to - 1}, counted by rows. */
  public RealArray slice(int from, int to) {
    require(
        0 <= from && from < to && to <= size(),
        "an array of %s has no slice from %s to %s",
        this,
        from,
        to);
    return new RealArray(expression.select(IntStream.range(from, to).toArray(), 1));
  }

  /** Returns one entry, counted by rows, as a scalar. */
  public RealArray get(int index) {
    return slice(index, index + 1);
  }

  /** Returns the same entries, by rows, in another shape. */
  public RealArray reshape(int rows, int columns) {
    require(
        rows > 0 && (long) rows * columns == size(),
        "an array of %s cannot be reshaped to %s x %s",
        this,
        rows,
        columns);
    return new RealArray(expression.reshape(columns));
  }

  /** Returns the transpose. */
  public RealArray transpose() {
    return new RealArray(expression.transpose());
  }

  /** Returns the matrix of the rows at these indices, which may repeat. */
  public RealArray gather(int... rows) {
    requireIndices(rows, rows(), "row");
    requireExtents(rows.length, 1);
    return new RealArray(expression.gather(rows.clone()));
  }

  /** Returns the vector that has one entry of each row, from the column that is given for it. */
  public RealArray pick(int... columns) {
    require(
        columns.length == size() / columns(),
        "an array of %s needs a column for each row, but %s are given",
        this,
        columns.length);
    requireIndices(columns, columns(), "column");
    int[] index = IntStream.range(0, rows()).map(i -> i * columns() + columns[i]).toArray();
    return new RealArray(expression.select(index, 1));
  }

  /** Returns one column. */
  public RealArray column(int index) {
    return pick(IntStream.range(0, rows()).map(row -> index).toArray());
  }

  /** Applies a function, which is called once, to the entries in the same place of some arrays. */
  public static RealArray map(Function<Real[], Real> function, RealArray... arrays) {
    require(arrays.length > 0, "map needs at least one array");
    int rows = Stream.of(arrays).mapToInt(RealArray::rows).max().orElseThrow();
    int columns = Stream.of(arrays).mapToInt(RealArray::columns).max().orElseThrow();
    require(
        Stream.of(arrays)
            .allMatch(
                a ->
                    (a.rows() == rows || a.rows() == 1)
                        && (a.columns() == columns || a.columns() == 1)),
        "the shapes %s do not fit entry by entry: in each axis the extents must be equal, or 1",
        Arrays.toString(arrays));
    requireExtents(rows, columns);
    return new RealArray(
        ArrayExpression.map(
            Real.record(Inputs.numbered(arrays.length), (entries, none) -> function.apply(entries)),
            rows,
            columns,
            Stream.of(arrays).map(array -> array.expression).toArray(ArrayExpression[]::new)));
  }

  /** Applies a function to each entry, as in {@code map(Real::tanh)}. */
  public RealArray map(UnaryOperator<Real> function) {
    return map(entries -> function.apply(entries[0]), this);
  }

  /** Applies a function to each entry and that of another array. */
  public RealArray map(RealArray other, BinaryOperator<Real> function) {
    return map(entries -> function.apply(entries[0], entries[1]), this, other);
  }

  /** Returns this + other. */
  public RealArray plus(RealArray other) {
    return map(other, Real::plus);
  }

  /** Returns this + other. */
  public RealArray plus(double other) {
    return map(entry -> entry.plus(other));
  }

  /** Returns this − other. */
  public RealArray minus(RealArray other) {
    return map(other, Real::minus);
  }

  /** Returns this − other. */
  public RealArray minus(double other) {
    return map(entry -> entry.minus(other));
  }

  /** Returns this × other, entry by entry. */
  public RealArray times(RealArray other) {
    return map(other, Real::times);
  }

  /** Returns this × other. */
  public RealArray times(double other) {
    return map(entry -> entry.times(other));
  }

  /** Returns this / other, entry by entry. */
  public RealArray dividedBy(RealArray other) {
    return map(other, Real::dividedBy);
  }

  /** Returns this / other. */
  public RealArray dividedBy(double other) {
    return map(entry -> entry.dividedBy(other));
  }

  /** Returns the square of each entry. */
  public RealArray square() {
    return map(Real::square);
  }

  /** Returns the matrix product of this and other. */
  public RealArray matmul(RealArray other) {
    require(columns() == other.rows(), "there is no matrix product of %s and %s", this, other);
    requireExtents(rows(), other.columns());
    return new RealArray(expression.matmul(other.expression));
  }

  /** Returns the sum of all entries, as a scalar. */
  public RealArray sum() {
    return new RealArray(expression.sum());
  }

  /** Returns the vector of the rows' sums. */
  public RealArray rowSums() {
    return new RealArray(expression.rowSums());
  }

  /** Returns the vector of log Σ exp over each row, without overflow. */
  public RealArray rowLogSumExp() {
    RealArray shifts = new RealArray(expression.rowShifts());
    return minus(shifts).map(Real::exp).rowSums().map(Real::log).plus(shifts);
  }

  private ArrayExpression square(String operation, RealArray right) {
    require(rows() == columns(), "%s needs a square matrix, but this is %s", operation, this);
    require(
        right.rows() == rows(),
        "%s with a matrix of %s needs %s rows on the right, but there are %s",
        operation,
        this,
        rows(),
        right.rows());
    requireExtents(rows(), rows());
    return expression;
  }

  /**
   * Returns the lower triangular L with LLᵀ = K, where K is (this + thisᵀ)/2. Wherever K is not
   * positive definite it is NaN, so that a solver rejects the step.
   */
  public RealArray cholesky() {
    return new RealArray(square("cholesky", this).cholesky());
  }

  /** Returns log det K, for the K of {@link #cholesky}. */
  public RealArray logDeterminant() {
    return new RealArray(square("logDeterminant", this).logDeterminant());
  }

  /**
   * Returns K⁻¹B, for the K of {@link #cholesky}. Its derivatives take several times less work than
   * those of two triangular solves, and one factor serves all uses of K.
   */
  public RealArray solve(RealArray b) {
    return new RealArray(square("solve", b).solve(b.expression));
  }

  /** Returns L⁻¹B, where L is this matrix's lower triangle. */
  public RealArray solveLower(RealArray b) {
    return new RealArray(square("solveLower", b).solveLower(b.expression));
  }

  /** Returns L⁻ᵀB, where L is this matrix's lower triangle. */
  public RealArray solveLowerTransposed(RealArray b) {
    return new RealArray(square("solveLowerTransposed", b).solveLowerTransposed(b.expression));
  }
}

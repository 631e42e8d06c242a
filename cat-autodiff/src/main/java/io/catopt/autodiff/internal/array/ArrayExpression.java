package io.catopt.autodiff.internal.array;

import io.catopt.autodiff.internal.array.Indexing.Gather;
import io.catopt.autodiff.internal.careful.CarefulPoint;
import io.catopt.autodiff.internal.tape.Expression;
import io.catopt.autodiff.internal.tape.Tape;
import io.catopt.dense.internal.Matrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix as a user's function records it. What depends on data alone is computed at once, and
 * what is linear in the variables becomes a {@link Predictor}. The caller checks the shapes.
 */
public final class ArrayExpression {
  /** What makes the entries. */
  interface Source {}

  /** One scalar function, of the same entry of each operand. */
  record Elementwise(Tape tape) implements Source {}

  private static final Elementwise SAME = new Elementwise(Tape.of(Expression.input(0), 1));

  final Source source;
  final List<ArrayExpression> operands;
  final int rows;
  final int columns;

  private ArrayExpression(Source source, int rows, int columns, ArrayExpression... operands) {
    this.source = source;
    this.operands = List.of(operands);
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the column of all the variables. */
  public static ArrayExpression variables(int dimension) {
    return of(new Predictor(null, IntStream.range(0, dimension).toArray(), 1));
  }

  /** Returns a constant. */
  public static ArrayExpression of(Data data) {
    return new ArrayExpression(data, data.rows(), data.columns());
  }

  static ArrayExpression of(Predictor predictor) {
    return new ArrayExpression(predictor, predictor.rows(), predictor.width());
  }

  private static ArrayExpression apply(
      Operation operation, int rows, int columns, ArrayExpression... operands) {
    if (!Stream.of(operands).allMatch(ArrayExpression::isData)) {
      return new ArrayExpression(operation, rows, columns, operands);
    }
    double[] entries = new double[rows * columns];
    operation.compute(
        Stream.of(operands)
            .map(a -> Matrix.of(a.entries(), a.rows, a.columns))
            .toArray(Matrix[]::new),
        Matrix.of(entries, rows, columns));
    return of(DenseData.of(entries, rows, columns));
  }

  /** Applies a scalar function to each entry of some arrays of this shape, or spread to it. */
  public static ArrayExpression map(Tape tape, int rows, int columns, ArrayExpression... given) {
    ArrayExpression[] operands =
        Stream.of(given)
            .map(a -> a.reduced(Reduction.SPREAD, rows, columns))
            .toArray(ArrayExpression[]::new);
    if (!Stream.of(operands).allMatch(ArrayExpression::isData)) {
      return new ArrayExpression(new Elementwise(tape), rows, columns, operands);
    }
    double[][] known = Stream.of(operands).map(ArrayExpression::entries).toArray(double[][]::new);
    double[] entries = new double[rows * columns];
    double[] inputs = new double[known.length];
    double[] nodes = new double[tape.size()];
    for (int entry = 0; entry < entries.length; entry++) {
      for (int k = 0; k < inputs.length; k++) {
        inputs[k] = known[k][entry];
      }
      double value = tape.plainValue(inputs, nodes);
      entries[entry] = Double.isNaN(value) ? new CarefulPoint(tape, 0, inputs).value() : value;
    }
    return of(DenseData.of(entries, rows, columns));
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the data that this array is, or by which it multiplies another. */
  @Nullable Data data() {
    return source instanceof Data own
        ? own
        : source instanceof Predictor predictor
            ? predictor.data()
            : source instanceof Products.OfData product ? product.data() : null;
  }

  /** Returns the same operation on other operands, from which it makes this many rows. */
  ArrayExpression on(int height, List<ArrayExpression> others) {
    return height == rows && others.equals(operands)
        ? this
        : new ArrayExpression(source, height, columns, others.toArray(ArrayExpression[]::new));
  }

  private boolean isData() {
    return source instanceof Data;
  }

  private double[] entries() {
    return ((Data) source).toArray();
  }

  /** Returns the variables that this array holds as they are, if it is nothing more. */
  private int @Nullable [] plainVariables() {
    return source instanceof Predictor predictor && predictor.data() == null
        ? predictor.variables()
        : null;
  }

  /** Returns the matrix of this width that has the entries at these places, counted by rows. */
  public ArrayExpression select(int[] index, int width) {
    int[] variables = plainVariables();
    return variables == null
        ? apply(new Gather(index), index.length / width, width, this)
        : of(
            new Predictor(
                null, IntStream.of(index).map(entry -> variables[entry]).toArray(), width));
  }

  /** Returns the matrix of some of the rows. */
  public ArrayExpression gather(int[] chosen) {
    if (source instanceof Data data) {
      return of(data.select(chosen));
    }
    int[] index = new int[chosen.length * columns];
    Arrays.setAll(index, entry -> chosen[entry / columns] * columns + entry % columns);
    return select(index, columns);
  }

  /** Returns the same entries in rows of another width. */
  public ArrayExpression reshape(int width) {
    int[] variables = plainVariables();
    int height = rows * columns / width;
    if (variables != null) {
      return of(new Predictor(null, variables, width));
    }
    return isData()
        ? of(DenseData.of(entries(), height, width))
        : new ArrayExpression(SAME, height, width, this);
  }

  /** Returns the transpose. */
  public ArrayExpression transpose() {
    if (rows == 1 || columns == 1) {
      return reshape(rows);
    }
    return source instanceof Data data
        ? of(data.transpose())
        : select(Indexing.transposing(rows, columns), rows);
  }

  /** Returns the matrix product. */
  public ArrayExpression matmul(ArrayExpression other) {
    if (source instanceof Data data) {
      int[] variables = other.plainVariables();
      return variables == null
          ? apply(new Products.OfData(data, false), rows, other.columns, other)
          : of(new Predictor(data, variables, other.columns));
    }
    return other.isData() && (other.source instanceof SparseData || plainVariables() != null)
        ? other.transpose().matmul(transpose()).transpose()
        : apply(new Products.OfArrays(false, false), rows, other.columns, this, other);
  }

  private ArrayExpression reduced(Reduction reduction, int height, int width) {
    return height == rows && width == columns ? this : apply(reduction, height, width, this);
  }

  /** Returns the sum of all entries. */
  public ArrayExpression sum() {
    return reduced(Reduction.SUM, 1, 1);
  }

  /** Returns the column of the rows' sums. */
  public ArrayExpression rowSums() {
    return reduced(Reduction.SUM, rows, 1);
  }

  /** Returns the column of the rows' largest entries, through which no derivative passes. */
  public ArrayExpression rowShifts() {
    return apply(Reduction.SHIFT, rows, 1, this);
  }

  /** Returns the Cholesky factor of this matrix's symmetric part. */
  public ArrayExpression cholesky() {
    return apply(Factored.CHOLESKY, rows, rows, symmetric());
  }

  private ArrayExpression symmetric() {
    return apply(Factored.SYMMETRIC, rows, rows, this);
  }

  /** Returns L⁻¹B, where L is this matrix's lower triangle. */
  public ArrayExpression solveLower(ArrayExpression b) {
    return apply(Factored.SOLVE_LOWER, rows, b.columns, b, this);
  }

  /** Returns L⁻ᵀB for the same L. */
  public ArrayExpression solveLowerTransposed(ArrayExpression b) {
    return apply(Factored.SOLVE_UPPER, rows, b.columns, b, this);
  }

  /** Returns K⁻¹B, where K is this matrix's symmetric part. */
  public ArrayExpression solve(ArrayExpression b) {
    return apply(Factored.SOLVE, rows, b.columns, symmetric(), cholesky(), b);
  }

  /** Returns log det K. */
  public ArrayExpression logDeterminant() {
    return apply(Factored.LOG_DETERMINANT, 1, 1, symmetric(), cholesky());
  }

  /** Returns this and all that it depends on, each after its operands. */
  List<ArrayExpression> inOrder() {
    Set<ArrayExpression> placed = new LinkedHashSet<>();
    // A long recurrence is a deep tree, so the stack is ours and not the JVM's.
    Deque<ArrayExpression> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      pending.element().operands.stream()
          .filter(operand -> !placed.contains(operand))
          .findFirst()
          .ifPresentOrElse(pending::push, () -> placed.add(pending.pop()));
    }
    return List.copyOf(placed);
  }
}

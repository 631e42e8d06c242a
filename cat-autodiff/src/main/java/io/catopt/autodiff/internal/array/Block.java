package io.catopt.autodiff.internal.array;

import io.catopt.dense.internal.Kernels;
import io.catopt.dense.internal.Matrix;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The part of a Hessian that one column of a predictor has with one of another: AᵀDB + BᵀDA, where
 * A and B are their Jacobians and D has a weight for each row.
 *
 * @param isSquare whether the two are the same column, whose part is AᵀDA
 */
record Block(
    Predictor first, int firstColumn, Predictor second, int secondColumn, boolean isSquare) {

  /** For each entry of dense data, the work of weighting it and handing it to BLAS. */
  private static final double SCALING_WORK = 1.5;

  /** Takes summands of a symmetric matrix's entries, with i ≥ j. */
  interface Entries {
    void add(int i, int j, double value);
  }

  int rows() {
    return first.rows();
  }

  private static int entries(Predictor predictor, int row) {
    Data data = predictor.data();
    return data instanceof SparseData sparse
        ? sparse.starts()[row + 1] - sparse.starts()[row]
        : data == null ? 1 : data.columns();
  }

  /** Returns the number of products in AᵀDB. */
  private double pairs() {
    if (!(first.data() instanceof SparseData || second.data() instanceof SparseData)) {
      return (double) rows() * entries(first, 0) * entries(second, 0);
    }
    double pairs = 0;
    for (int row = 0; row < rows(); row++) {
      pairs += (double) entries(first, row) * entries(second, row);
    }
    return pairs;
  }

  /** Returns the size of AᵀDB in the columns of the data, if it is best formed whole; else 0. */
  private double wholeSize() {
    Data a = first.data();
    Data b = second.data();
    boolean hasKernel = a == b || (a instanceof DenseData && b instanceof DenseData);
    double size = a != null && b != null && hasKernel ? (double) a.columns() * b.columns() : 0;
    return size <= Math.min(pairs(), Integer.MAX_VALUE / 2.0) ? size : 0;
  }

  double entryBound() {
    return wholeSize() > 0 ? wholeSize() : pairs();
  }

  double work() {
    double whole = wholeSize();
    if (whole == 0) {
      return 2 * pairs();
    }
    return first.data() instanceof DenseData dense
        ? whole + pairs() / Kernels.SPEEDUP / 2 + SCALING_WORK * (double) dense.entries()
        : whole + pairs() / 2 + first.work() / first.width();
  }

  private static int variable(Predictor predictor, int place, int column) {
    return predictor.variables()[place * predictor.width() + column];
  }

  private void add(Entries entries, int i, int j, double value) {
    if (!isSquare) {
      entries.add(Math.max(i, j), Math.min(i, j), i == j ? 2 * value : value);
    } else if (i >= j) {
      entries.add(i, j, value);
    }
  }

  void forEachEntry(double[] weights, Entries entries) {
    Data a = first.data();
    Data b = second.data();
    if (a == null || b == null || wholeSize() == 0) {
      byRows(weights, entries);
      return;
    }
    int width = b.columns();
    double[] whole = new double[a.columns() * width];
    RowBlocks.sum(
        a,
        work(),
        whole,
        (from, to, sum) -> {
          if (a == b) {
            a.addGram(from, to, weights, sum);
          } else {
            Matrix scaled = ((DenseData) b).scaledRows(from, to, weights);
            a.addProduct(from, to, true, scaled, Matrix.of(sum, a.columns(), width));
          }
        });
    for (int i = 0; i < a.columns(); i++) {
      for (int j = 0; j < width; j++) {
        double value = whole[a == b && j > i ? j * width + i : i * width + j];
        add(entries, variable(first, i, firstColumn), variable(second, j, secondColumn), value);
      }
    }
  }

  private void byRows(double[] weights, Entries entries) {
    Row a = new Row(first, firstColumn);
    Row b = new Row(second, secondColumn);
    for (int row = 0; row < weights.length; row++) {
      int countOfA = a.read(row);
      int countOfB = b.read(row);
      for (int k = 0; k < countOfA; k++) {
        double factor = weights[row] * a.values[k];
        for (int l = 0; l < countOfB; l++) {
          add(entries, a.variables[k], b.variables[l], factor * b.values[l]);
        }
      }
    }
  }

  /**
   * Adds the diagonal alone. That is far less work unless some variable has two places in a row.
   */
  void addDiagonal(double[] weights, double[] diagonal) {
    Data data = first.data();
    if (data == null || repeatsVariable()) {
      forEachEntry(weights, (i, j, value) -> diagonal[i] += i == j ? value : 0);
    } else if (isSquare) {
      double[] sums = new double[data.columns()];
      RowBlocks.sum(
          data,
          (double) data.entries(),
          sums,
          (from, to, sum) -> data.addSquares(from, to, weights, sum));
      for (int k = 0; k < sums.length; k++) {
        diagonal[variable(first, k, firstColumn)] += sums[k];
      }
    }
  }

  private boolean repeatsVariable() {
    IntStream all =
        IntStream.concat(
            variables(first, firstColumn),
            isSquare ? IntStream.empty() : variables(second, secondColumn));
    BitSet seen = new BitSet();
    for (int variable : all.toArray()) {
      if (seen.get(variable)) {
        return true;
      }
      seen.set(variable);
    }
    return false;
  }

  private static IntStream variables(Predictor predictor, int column) {
    return IntStream.range(0, predictor.variables().length / predictor.width())
        .map(place -> variable(predictor, place, column));
  }

  /** One row at a time of a column's Jacobian. */
  private static final class Row {
    final int[] variables;
    final double[] values;
    private final Predictor predictor;
    private final int column;

    Row(Predictor predictor, int column) {
      this.predictor = predictor;
      this.column = column;
      Data data = predictor.data();
      this.variables = new int[data == null ? 1 : data.columns()];
      this.values = new double[variables.length];
      values[0] = 1;
    }

    /** Returns the number of entries. */
    int read(int row) {
      Data data = predictor.data();
      variables[0] = row;
      int count = data == null ? 1 : data.read(row, variables, values);
      for (int k = 0; k < count; k++) {
        variables[k] = variable(predictor, variables[k], column);
      }
      return count;
    }
  }
}

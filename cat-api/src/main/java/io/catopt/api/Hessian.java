package io.catopt.api;

import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A symmetric matrix that can always multiply a vector, and may also assemble itself.
 *
 * <p>Creating one should be cheap: do the work in the method that needs it, because a direct solver
 * only assembles and a matrix-free one only multiplies.
 */
public interface Hessian {
  /** The largest n for which an n × n matrix fits in one Java array. */
  int MAX_DENSE_DIMENSION = 46_340;

  /** Returns the number of rows, n. */
  int dimension();

  /** Overwrites {@code product} with this matrix times {@code vector}, a different array. */
  void multiply(double[] vector, double[] product);

  /** Returns the way to assemble this matrix densely, if it has one better than n products. */
  default Optional<DenseForm> dense() {
    return Optional.empty();
  }

  /** Returns the way to assemble this matrix sparsely, if it has one. */
  default Optional<SparseForm> sparse() {
    return Optional.empty();
  }

  /** Returns the diagonal in a new array, if that takes less work than an assembly. */
  default Optional<double[]> diagonal() {
    return Optional.empty();
  }

  /** Returns an approximate inverse, if there is one, for the matrix-free solvers. */
  default Optional<Preconditioner> preconditioner() {
    return Optional.empty();
  }

  /** Returns about how many multiplications one product takes, for choosing among solvers. */
  default double productWork() {
    double n = dimension();
    return sparse().map(form -> Math.min(n * n, 2.0 * form.entryBound())).orElse(n * n);
  }

  /** Returns about how many multiplications an assembly takes, for choosing among solvers. */
  default double assemblyWork() {
    double n = dimension();
    return sparse()
        .map(form -> (double) form.entryBound())
        .orElseGet(() -> dense().isPresent() ? n * n / 2 : n * productWork());
  }

  /**
   * Assembles this matrix in the layout of {@link DenseForm}, by the cheapest means that it offers.
   */
  default void toDense(double[] matrix) {
    Optional<DenseForm> dense = dense();
    Optional<SparseForm> sparse = dense.isPresent() ? Optional.empty() : sparse();
    int n = dimension();
    if (dense.isPresent()) {
      dense.get().assemble(matrix);
    } else if (sparse.isPresent()) {
      SparsePattern pattern = sparse.get().pattern();
      double[] values = new double[pattern.entries()];
      sparse.get().assemble(values);
      pattern.toDense(values, matrix);
    } else {
      double[] unit = new double[n];
      double[] column = new double[n];
      for (int j = 0; j < n; j++) {
        unit[j] = 1;
        multiply(unit, column);
        unit[j] = 0;
        System.arraycopy(column, j, matrix, j * n + j, n - j);
      }
    }
  }

  /**
   * Returns the matrix with these rows, which it may keep. They are those of a symmetric matrix, or
   * of its lower or upper triangle, either ragged or padded with zeros.
   *
   * @throws InputException if the two triangles are both given and plainly differ
   */
  static Hessian of(double[][] rows) {
    return new RowsHessian(rows);
  }

  /** Returns a view of a sparse matrix with one value for each entry of its pattern. */
  static Hessian of(SparsePattern pattern, double[] values) {
    return new PatternHessian(pattern, values);
  }

  /** Returns the matrix-free Hessian whose {@link #multiply} is the given function. */
  static Hessian ofProducts(int dimension, BiConsumer<double[], double[]> multiply) {
    return new Hessian() {
      @Override
      public int dimension() {
        return dimension;
      }

      @Override
      public void multiply(double[] vector, double[] product) {
        multiply.accept(vector, product);
      }
    };
  }

  /**
   * A symmetric positive definite matrix that is like the Hessian, and cheap to solve with. It
   * changes how many products a step takes, and not the conditions that the step meets.
   */
  @FunctionalInterface
  interface Preconditioner {
    /** Overwrites a vector with this matrix's inverse times it. */
    void solve(double[] vector);
  }

  /** Dense assembly. */
  @FunctionalInterface
  interface DenseForm {
    /**
     * Overwrites {@code matrix[i + j * n]} with entry (i, j) for all i ≥ j. The rest of the n²
     * places are ignored, so filling the whole symmetric matrix is right too.
     */
    void assemble(double[] matrix);
  }

  /** Sparse assembly, on a pattern that is the same at every point. */
  interface SparseForm {
    /** Returns an upper bound on the pattern's entries, without building the pattern. */
    long entryBound();

    /** Returns the places that may be nonzero at any point. */
    SparsePattern pattern();

    /** Overwrites {@code values} with one value for each entry of the pattern, in its order. */
    void assemble(double[] values);
  }
}

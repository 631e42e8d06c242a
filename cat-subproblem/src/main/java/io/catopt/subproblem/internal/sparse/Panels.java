package io.catopt.subproblem.internal.sparse;

/**
 * The dense blocks of a supernodal factor, one for each run, and the arithmetic on them. An
 * instance serves one thread. Rows and columns are numbered within their block.
 */
interface Panels extends AutoCloseable {
  /** Returns the same blocks with work space for another thread. */
  Panels view();

  /** Is called before each factorization. */
  default void prepare() {}

  /** Sets a column to 0, from its diagonal down. */
  void clear(int run, int column);

  void add(int run, int row, int column, double value);

  /**
   * Subtracts columns {@code from} to {@code to - 1} of a finished block's outer product.
   *
   * @param places the target's row for each row of the source, from {@code from} on
   */
  void subtract(int source, int from, int to, int target, int[] places);

  /** Factors an updated block, and returns how many of its columns had a positive pivot. */
  int factor(int run);

  /**
   * Substitutes forward or back with a block's first columns and rows, on values for those rows.
   */
  void solve(int run, double[] values, int width, int height, boolean transposed);

  @Override
  default void close() {}
}

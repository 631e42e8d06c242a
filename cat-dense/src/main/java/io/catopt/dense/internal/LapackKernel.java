package io.catopt.dense.internal;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;

/** Cholesky by OpenBLAS, in native memory: a Java array would be copied whole on every call. */
public final class LapackKernel implements CholeskyKernel {
  private final int dimension;
  private final BlasThreads threads;
  private final DoublePointer factor;
  private final DoublePointer vector;

  /** Allocates the factor. OpenBLAS must be {@link OpenBlas#available}. */
  public LapackKernel(int dimension, int threads) {
    this.dimension = dimension;
    this.threads = new BlasThreads(threads);
    this.factor = new DoublePointer((long) dimension * dimension);
    this.vector = new DoublePointer((long) dimension);
  }

  @Override
  public int factor(double[] matrix, double shift) {
    for (int j = 0; j < dimension; j++) {
      int start = j * dimension + j;
      double diagonal = matrix[start];
      matrix[start] += shift;
      factor.position(start).put(matrix, start, dimension - j);
      matrix[start] = diagonal;
    }
    factor.position(0);
    threads.apply();
    int info =
        openblas.LAPACKE_dpotrf_work(
            openblas.LAPACK_COL_MAJOR, (byte) 'L', dimension, factor, dimension);
    return info == 0 ? dimension : info - 1;
  }

  @Override
  public void forward(double[] b, int order) {
    solve(openblas.CblasNoTrans, b, order);
  }

  @Override
  public void backward(double[] b, int order) {
    solve(openblas.CblasTrans, b, order);
  }

  private void solve(int transpose, double[] b, int order) {
    vector.put(b, 0, order);
    openblas.cblas_dtrsv(
        openblas.CblasColMajor,
        openblas.CblasLower,
        transpose,
        openblas.CblasNonUnit,
        order,
        factor,
        dimension,
        vector,
        1);
    vector.get(b, 0, order);
  }

  @Override
  public void close() {
    threads.close();
    factor.close();
    vector.close();
  }
}

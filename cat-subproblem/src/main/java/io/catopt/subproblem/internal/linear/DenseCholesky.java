package io.catopt.subproblem.internal.linear;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.dense.internal.CholeskyKernel;
import io.catopt.dense.internal.JavaKernel;
import io.catopt.dense.internal.Kernels;
import io.catopt.dense.internal.LapackKernel;
import io.catopt.dense.internal.OpenBlas;
import java.util.Arrays;
import java.util.Optional;

/** A dense Hessian and its shifted factor. */
public final class DenseCholesky implements HessianCholesky {
  private final int dimension;
  private final double[] matrix;
  private final double[] diagonal;
  private final double[] work;
  private final CholeskyKernel kernel;
  private double lastShift;
  private int definiteOrder;

  /** Uses the given kernel, and closes it in the end. */
  public DenseCholesky(int dimension, CholeskyKernel kernel) {
    this.dimension = dimension;
    this.matrix = new double[dimension * dimension];
    this.diagonal = new double[dimension];
    this.work = new double[dimension];
    this.kernel = kernel;
  }

  /** Picks the kernel by size. */
  public static DenseCholesky of(int dimension, WorkMeter meter) {
    Memory.requireDense(dimension, 2, "a dense factorization");
    boolean useNative = dimension >= OpenBlas.NATIVE_FROM && OpenBlas.available();
    return new DenseCholesky(
        dimension,
        useNative ? new LapackKernel(dimension, meter.threads()) : new JavaKernel(dimension));
  }

  @Override
  public void load(Hessian hessian) {
    hessian.toDense(matrix);
    for (int j = 0; j < dimension; j++) {
      diagonal[j] = matrix[j * dimension + j];
    }
  }

  @Override
  public Optional<double[]> denseMatrix() {
    return Optional.of(matrix);
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public double definiteShift() {
    Arrays.fill(work, 0);
    double bound = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < dimension; j++) {
      double radius = work[j];
      for (int i = j + 1; i < dimension; i++) {
        double size = Math.abs(matrix[j * dimension + i]);
        radius += size;
        work[i] += size;
      }
      bound = Math.max(bound, radius - diagonal[j]);
    }
    return bound;
  }

  @Override
  public boolean factor(double shift) {
    lastShift = shift;
    definiteOrder = kernel.factor(matrix, shift);
    return definiteOrder == dimension;
  }

  @Override
  public double deficit() {
    int k = definiteOrder;
    Arrays.fill(work, 0);
    for (int j = 0; j < k; j++) {
      work[j] = matrix[j * dimension + k];
    }
    return kernel.deficit(work, k, diagonal[k] + lastShift);
  }

  @Override
  public void solve(double[] b) {
    kernel.forward(b, dimension);
    kernel.backward(b, dimension);
  }

  @Override
  public FactorCost cost() {
    return cost(dimension);
  }

  /** Returns what a dense factorization of this order takes. */
  public static FactorCost cost(int dimension) {
    double entries = (double) dimension * dimension;
    double bytes =
        dimension > Hessian.MAX_DENSE_DIMENSION ? Double.POSITIVE_INFINITY : 16 * entries;
    return new FactorCost(entries * (1 + dimension / 6.0 / Kernels.SPEEDUP), entries / 4, bytes);
  }

  @Override
  public void close() {
    kernel.close();
  }
}

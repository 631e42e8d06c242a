package io.catopt.subproblem.internal.linear;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.WorkMeter;
import java.util.Arrays;

/** A dense Hessian and its shifted factor. */
public final class DenseCholesky implements ShiftedCholesky {
  /** From this order OpenBLAS repays loading it; see docs/performance.md. */
  public static final int NATIVE_FROM = 96;

  private final int dimension;
  private final double[] matrix;
  private final double[] diagonal;
  private final double[] work;
  private final DenseKernel kernel;
  private double lastShift;
  private int definiteOrder;

  /** Uses the given kernel, and closes it in the end. */
  public DenseCholesky(int dimension, DenseKernel kernel) {
    this.dimension = dimension;
    this.matrix = new double[dimension * dimension];
    this.diagonal = new double[dimension];
    this.work = new double[dimension];
    this.kernel = kernel;
  }

  /** Picks the kernel by size. */
  public static DenseCholesky of(int dimension, WorkMeter meter) {
    Memory.requireDense(dimension, 2, "a dense factorization");
    boolean useNative = dimension >= NATIVE_FROM && OpenBlas.available();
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

  /** Returns H in the layout of {@link Hessian.DenseForm}, to be read only. */
  public double[] matrix() {
    return matrix;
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
    kernel.forward(work, k);
    double pivot = diagonal[k] + lastShift - Vectors.dot(work, work);
    kernel.backward(work, k);
    double deficit = -pivot / (1 + Vectors.dot(work, work));
    return deficit > 0 && Double.isFinite(deficit) ? deficit : 0;
  }

  @Override
  public void solve(double[] b) {
    kernel.forward(b, dimension);
    kernel.backward(b, dimension);
  }

  @Override
  public double factorWork() {
    return solveWork() * (1 + dimension / 6.0);
  }

  @Override
  public double solveWork() {
    return (double) dimension * dimension;
  }

  @Override
  public void close() {
    kernel.close();
  }
}

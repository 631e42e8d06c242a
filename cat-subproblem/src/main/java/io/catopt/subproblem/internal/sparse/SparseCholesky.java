package io.catopt.subproblem.internal.sparse;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.dense.internal.CholeskyKernel;
import io.catopt.dense.internal.OpenBlas;
import io.catopt.subproblem.internal.linear.FactorCost;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import io.catopt.subproblem.internal.linear.Memory;
import java.util.Arrays;
import java.util.function.Supplier;

/** A sparse Hessian and its shifted factor, on one {@link Analysis} of its pattern. */
public final class SparseCholesky implements HessianCholesky {
  private final SparsePattern pattern;
  private final int[] order;
  private final Triangle columns;
  private final FactorCost cost;
  private final CholeskyKernel kernel;
  private final double[] values;
  private final double[] diagonal;
  private final double[] work;
  private double lastShift;
  private int definiteOrder;

  /** Allocates the factor, with the kernel that suits it. */
  public SparseCholesky(Analysis analysis, int threads) {
    this(
        analysis,
        () ->
            analysis.isSupernodal()
                ? new SupernodeKernel(analysis, OpenBlas.available(), threads)
                : new ColumnKernel(analysis));
  }

  SparseCholesky(Analysis analysis, Supplier<CholeskyKernel> kernels) {
    pattern = analysis.pattern;
    order = analysis.order;
    columns = analysis.columns;
    cost = analysis.cost();
    Memory.require(
        cost.bytes(), "a sparse factorization with " + (long) analysis.entries() + " entries");
    kernel = kernels.get();
    values = new double[pattern.entries()];
    diagonal = new double[order.length];
    work = new double[order.length];
  }

  @Override
  public boolean suits(Hessian hessian) {
    return hasPattern(hessian, pattern);
  }

  /** Returns whether a Hessian has a sparse form with this pattern. */
  public static boolean hasPattern(Hessian hessian, SparsePattern pattern) {
    return hessian.sparse().filter(form -> form.pattern().equals(pattern)).isPresent();
  }

  @Override
  public void load(Hessian hessian) {
    hessian.sparse().orElseThrow().assemble(values);
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = values[pattern.columnStart(j)];
    }
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public double definiteShift() {
    Arrays.fill(work, 0);
    double bound = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < diagonal.length; j++) {
      for (int k = pattern.columnStart(j) + 1; k < pattern.columnStart(j + 1); k++) {
        work[j] += Math.abs(values[k]);
        work[pattern.row(k)] += Math.abs(values[k]);
      }
      bound = Math.max(bound, work[j] - diagonal[j]);
    }
    return bound;
  }

  @Override
  public boolean factor(double shift) {
    lastShift = shift;
    definiteOrder = kernel.factor(values, shift);
    return definiteOrder == order.length;
  }

  @Override
  public double deficit() {
    Arrays.fill(work, 0);
    for (int j = 0; j < definiteOrder; j++) {
      for (int k = columns.starts()[j]; k < columns.starts()[j + 1]; k++) {
        if (columns.indices()[k] == definiteOrder) {
          work[j] = values[columns.sources()[k]];
        }
      }
    }
    return kernel.deficit(work, definiteOrder, diagonal[order[definiteOrder]] + lastShift);
  }

  @Override
  public void solve(double[] b) {
    for (int k = 0; k < order.length; k++) {
      work[k] = b[order[k]];
    }
    kernel.forward(work, order.length);
    kernel.backward(work, order.length);
    for (int k = 0; k < order.length; k++) {
      b[order[k]] = work[k];
    }
  }

  @Override
  public FactorCost cost() {
    return cost;
  }

  @Override
  public void close() {
    kernel.close();
  }
}

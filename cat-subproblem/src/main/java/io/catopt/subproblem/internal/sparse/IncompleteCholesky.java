package io.catopt.subproblem.internal.sparse;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.subproblem.WorkMeter;

/**
 * The Cholesky factor of H + δI with no fill, as a preconditioner. Where a pivot fails, the
 * diagonal is enlarged by a growing share of itself (Manteuffel 1980).
 */
public final class IncompleteCholesky implements Hessian.Preconditioner {
  private static final double FIRST_ENLARGEMENT = 1e-3;
  private static final double LEAST_PIVOT = 1e-8;

  private final SparsePattern pattern;

  /** L by columns, with the reciprocal in place of each diagonal entry. */
  private final double[] factor;

  /** Factors a sparse Hessian. All its tries count as one factorization. */
  public IncompleteCholesky(Hessian.SparseForm form, double shift, WorkMeter meter) {
    pattern = form.pattern();
    double[] values = new double[pattern.entries()];
    form.assemble(values);
    factor = new double[values.length];
    meter.countFactorization();
    double[] sizes = sizes(values, shift);
    double enlargement = 0;
    while (!factor(values, sizes, enlargement) && Double.isFinite(enlargement)) {
      meter.checkTime();
      enlargement = Math.max(FIRST_ENLARGEMENT, 8 * enlargement);
    }
  }

  /** Returns |H_ii| + δ, raised to a small share of its row so that enlarging it can succeed. */
  private double[] sizes(double[] values, double shift) {
    double[] rows = new double[pattern.dimension()];
    double[] sizes = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      for (int k = pattern.columnStart(j); k < pattern.columnStart(j + 1); k++) {
        rows[j] += Math.abs(values[k]);
        rows[pattern.row(k)] += Math.abs(values[k]);
      }
      double size =
          Math.max(Math.abs(values[pattern.columnStart(j)]) + shift, LEAST_PIVOT * rows[j]);
      sizes[j] = size > 0 ? size : 1;
    }
    return sizes;
  }

  private boolean factor(double[] values, double[] sizes, double enlargement) {
    System.arraycopy(values, 0, factor, 0, values.length);
    for (int j = 0; j < sizes.length; j++) {
      factor[pattern.columnStart(j)] = (1 + enlargement) * sizes[j];
    }
    double[] column = new double[sizes.length];
    for (int j = 0; j < sizes.length; j++) {
      int first = pattern.columnStart(j);
      int end = pattern.columnStart(j + 1);
      if (!(factor[first] > LEAST_PIVOT * sizes[j])) {
        return false;
      }
      factor[first] = 1 / Math.sqrt(factor[first]);
      for (int k = first + 1; k < end; k++) {
        factor[k] *= factor[first];
        column[pattern.row(k)] = factor[k];
      }
      for (int k = first + 1; k < end; k++) {
        int i = pattern.row(k);
        for (int place = pattern.columnStart(i); place < pattern.columnStart(i + 1); place++) {
          factor[place] -= factor[k] * column[pattern.row(place)];
        }
        column[i] = 0;
      }
    }
    return true;
  }

  @Override
  public void solve(double[] b) {
    for (int j = 0; j < b.length; j++) {
      double solved = b[j] * factor[pattern.columnStart(j)];
      b[j] = solved;
      for (int k = pattern.columnStart(j) + 1, end = pattern.columnStart(j + 1); k < end; k++) {
        b[pattern.row(k)] -= solved * factor[k];
      }
    }
    for (int j = b.length - 1; j >= 0; j--) {
      double sum = b[j];
      for (int k = pattern.columnStart(j) + 1, end = pattern.columnStart(j + 1); k < end; k++) {
        sum -= factor[k] * b[pattern.row(k)];
      }
      b[j] = sum * factor[pattern.columnStart(j)];
    }
  }
}

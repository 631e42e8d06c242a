package io.catopt.subproblem.internal.sparse;

import io.catopt.dense.internal.CholeskyKernel;
import java.util.Arrays;

/** Left-looking Cholesky a column at a time: the cheap path for bands and other thin factors. */
final class ColumnKernel implements CholeskyKernel {
  private final Triangle source;
  private final Supernodes columns;
  private final int[] starts;
  private final int[] rows;

  /** L by columns, with the reciprocal in place of each diagonal entry. */
  private final double[] factor;

  private final double[] work;

  /** The same number for neighbouring columns that have the same rows below them. */
  private final int[] families;

  ColumnKernel(Analysis analysis) {
    source = analysis.columns;
    columns = Supernodes.single(analysis);
    starts = columns.rowStarts;
    rows = columns.rows;
    factor = new double[rows.length];
    work = new double[columns.count];
    families = new int[columns.count];
    for (int j = 1; j < families.length; j++) {
      boolean same =
          analysis.parent[j - 1] == j && analysis.counts[j - 1] == analysis.counts[j] + 1;
      families[j] = same ? families[j - 1] : j;
    }
  }

  @Override
  public int factor(double[] matrix, double shift) {
    columns.resetSchedule();
    Arrays.fill(work, 0);
    for (int j = 0; j < work.length; j++) {
      if (!factorColumn(j, matrix, shift)) {
        return j;
      }
    }
    return work.length;
  }

  private boolean factorColumn(int j, double[] matrix, double shift) {
    for (int k = source.starts()[j]; k < source.starts()[j + 1]; k++) {
      work[source.indices()[k]] = matrix[source.sources()[k]];
    }
    work[j] += shift;
    while (columns.nextUpdate(j) >= 0) {
      subtractNext(j);
    }
    double pivot = work[j];
    if (!(pivot > 0)) {
      return false;
    }
    double inverse = 1 / Math.sqrt(pivot);
    factor[starts[j]] = inverse;
    for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
      factor[k] = work[rows[k]] * inverse;
      work[rows[k]] = 0;
    }
    columns.schedule(j, starts[j] + 1);
    return true;
  }

  /**
   * Subtracts the next few earlier columns. Those with the same rows go in one pass, which makes
   * the same roundings in the same order as a pass for each.
   */
  private void subtractNext(int j) {
    int earlier = columns.nextUpdate(j);
    int family = families[earlier];
    int a = take(j);
    int length = starts[earlier + 1] - a;
    if (!isNext(j, family)) {
      subtract(length, a);
      return;
    }
    int b = take(j);
    if (!isNext(j, family)) {
      subtract(length, a, b);
      return;
    }
    int c = take(j);
    if (isNext(j, family)) {
      subtract(length, a, b, c, take(j));
    } else {
      subtract(length, a, b);
      subtract(length, c);
    }
  }

  private boolean isNext(int j, int family) {
    int next = columns.nextUpdate(j);
    return next >= 0 && families[next] == family;
  }

  /** Takes the next update of column j, and returns where its entry in row j is. */
  private int take(int j) {
    int earlier = columns.takeUpdate(j);
    int at = columns.cursors[earlier];
    columns.schedule(earlier, at + 1);
    return at;
  }

  private void subtract(int length, int a) {
    double first = factor[a];
    for (int k = a, end = a + length; k < end; k++) {
      work[rows[k]] -= first * factor[k];
    }
  }

  private void subtract(int length, int a, int b) {
    double first = factor[a];
    double second = factor[b];
    for (int k = 0; k < length; k++) {
      int row = rows[a + k];
      work[row] = work[row] - first * factor[a + k] - second * factor[b + k];
    }
  }

  private void subtract(int length, int a, int b, int c, int d) {
    double first = factor[a];
    double second = factor[b];
    double third = factor[c];
    double fourth = factor[d];
    for (int k = 0; k < length; k++) {
      int row = rows[a + k];
      double half = work[row] - first * factor[a + k] - second * factor[b + k];
      work[row] = half - third * factor[c + k] - fourth * factor[d + k];
    }
  }

  @Override
  public void forward(double[] b, int order) {
    for (int j = 0; j < order; j++) {
      double solved = b[j] * factor[starts[j]];
      b[j] = solved;
      for (int k = starts[j] + 1, end = starts[j + 1]; k < end; k++) {
        b[rows[k]] -= solved * factor[k];
      }
    }
  }

  @Override
  public void backward(double[] b, int order) {
    for (int j = order - 1; j >= 0; j--) {
      double sum = b[j];
      // From the bottom, so that the entry just solved for is needed last.
      for (int k = starts[j + 1] - 1, first = starts[j]; k > first; k--) {
        sum -= factor[k] * b[rows[k]];
      }
      b[j] = sum * factor[starts[j]];
    }
  }
}

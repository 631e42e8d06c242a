package io.catopt.subproblem.internal.sparse;

import io.catopt.subproblem.internal.linear.CholeskyKernel;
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

  ColumnKernel(Analysis analysis) {
    source = analysis.columns;
    columns = Supernodes.single(analysis);
    starts = columns.rowStarts;
    rows = columns.rows;
    factor = new double[rows.length];
    work = new double[columns.count];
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
    double pivot = work[j] + shift;
    for (int earlier = columns.takeUpdate(j); earlier >= 0; earlier = columns.takeUpdate(j)) {
      int at = columns.cursors[earlier];
      double entry = factor[at];
      pivot -= entry * entry;
      for (int k = at + 1, end = starts[earlier + 1]; k < end; k++) {
        work[rows[k]] -= entry * factor[k];
      }
      columns.schedule(earlier, at + 1);
    }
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

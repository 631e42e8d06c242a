package io.catopt.subproblem.internal.sparse;

import io.catopt.dense.internal.CholeskyKernel;
import java.util.Arrays;

/**
 * Left-looking Cholesky a column at a time: the cheap path for bands and other thin factors. There
 * each column waits for the one before it, so L is kept as U√D, where U has a unit diagonal, and no
 * column waits for a square root.
 */
final class ColumnKernel implements CholeskyKernel {
  private final Triangle source;
  private final int[] starts;
  private final int[] rows;

  /** U by columns, with D in place of its diagonal. */
  private final double[] factor;

  private final double[] inverseRoots;
  private final double[] work;

  /** For each column, where its family ends: the neighbours that have the same rows below them. */
  private final int[] familyEnds;

  /** For each column, where its updates start. An update comes from one family. */
  private final int[] updateStarts;

  /** Each update's first column, and how many of that column's rows it takes. */
  private final int[] updateColumns;

  private final int[] updateLengths;

  ColumnKernel(Analysis analysis) {
    Supernodes columns = Supernodes.single(analysis);
    int n = columns.count;
    source = analysis.columns;
    starts = columns.rowStarts;
    rows = columns.rows;
    factor = new double[rows.length];
    inverseRoots = new double[n];
    work = new double[n];
    familyEnds = new int[n];
    for (int j = n - 1; j >= 0; j--) {
      boolean same =
          analysis.parent[j] == j + 1 && analysis.counts[j] == analysis.counts[j + 1] + 1;
      familyEnds[j] = same ? familyEnds[j + 1] : j + 1;
    }
    updateStarts = new int[n + 1];
    for (int j = 0; j < n; j = familyEnds[j]) {
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        updateStarts[rows[k] + 1]++;
      }
    }
    for (int j = 0; j < n; j++) {
      updateStarts[j + 1] += updateStarts[j];
    }
    updateColumns = new int[updateStarts[n]];
    updateLengths = new int[updateStarts[n]];
    int[] next = updateStarts.clone();
    for (int j = 0; j < n; j = familyEnds[j]) {
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        int update = next[rows[k]]++;
        updateColumns[update] = j;
        updateLengths[update] = starts[j + 1] - k;
      }
    }
  }

  @Override
  public int factor(double[] matrix, double shift) {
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
    for (int update = updateStarts[j]; update < updateStarts[j + 1]; update++) {
      int column = updateColumns[update];
      int length = updateLengths[update];
      int end = Math.min(j, familyEnds[column]);
      for (; column + 3 < end; column += 4) {
        subtractFour(column, length);
      }
      for (; column < end; column++) {
        subtract(column, length);
      }
    }
    double pivot = work[j];
    if (!(pivot > 0)) {
      return false;
    }
    factor[starts[j]] = pivot;
    inverseRoots[j] = 1 / Math.sqrt(pivot);
    for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
      factor[k] = work[rows[k]] / pivot;
      work[rows[k]] = 0;
    }
    return true;
  }

  private void subtract(int column, int length) {
    int end = starts[column + 1];
    int k = end - length;
    double multiple = factor[k] * factor[starts[column]];
    for (; k + 1 < end; k += 2) {
      work[rows[k]] -= multiple * factor[k];
      work[rows[k + 1]] -= multiple * factor[k + 1];
    }
    if (k < end) {
      work[rows[k]] -= multiple * factor[k];
    }
  }

  private void subtractFour(int column, int length) {
    int a = starts[column + 1] - length;
    int b = starts[column + 2] - length;
    int c = starts[column + 3] - length;
    int d = starts[column + 4] - length;
    double first = factor[a] * factor[starts[column]];
    double second = factor[b] * factor[starts[column + 1]];
    double third = factor[c] * factor[starts[column + 2]];
    double fourth = factor[d] * factor[starts[column + 3]];
    for (int k = 0; k < length; k++) {
      int row = rows[a + k];
      double half = work[row] - first * factor[a + k] - second * factor[b + k];
      work[row] = half - third * factor[c + k] - fourth * factor[d + k];
    }
  }

  @Override
  public void forward(double[] b, int order) {
    for (int j = 0; j < order; j++) {
      double solved = b[j];
      b[j] = solved * inverseRoots[j];
      int k = starts[j] + 1;
      int end = starts[j + 1];
      for (; k + 1 < end; k += 2) {
        b[rows[k]] -= solved * factor[k];
        b[rows[k + 1]] -= solved * factor[k + 1];
      }
      if (k < end) {
        b[rows[k]] -= solved * factor[k];
      }
    }
  }

  @Override
  public void backward(double[] b, int order) {
    for (int j = order - 1; j >= 0; j--) {
      double sum = b[j] * inverseRoots[j];
      int k = starts[j + 1] - 1;
      int diagonal = starts[j];
      // From the bottom, so that the entry just solved for is needed last.
      for (; k - 1 > diagonal; k -= 2) {
        sum = sum - factor[k] * b[rows[k]] - factor[k - 1] * b[rows[k - 1]];
      }
      b[j] = k > diagonal ? sum - factor[k] * b[rows[k]] : sum;
    }
  }
}

package io.catopt.autodiff.internal.array;

import io.catopt.dense.internal.Matrix;
import java.util.Arrays;

/**
 * Data by compressed rows.
 *
 * @param starts where each row's entries start, and last where they all end
 * @param indices each entry's column, ascending within a row
 */
public record SparseData(int columns, int[] starts, int[] indices, double[] values)
    implements Data {
  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public long entries() {
    return starts[rows()];
  }

  @Override
  public int read(int row, int[] places, double[] found) {
    int count = starts[row + 1] - starts[row];
    System.arraycopy(indices, starts[row], places, 0, count);
    System.arraycopy(values, starts[row], found, 0, count);
    return count;
  }

  @Override
  public double productWork(int width) {
    return (double) (entries() + rows()) * width;
  }

  @Override
  public void addProduct(int from, int to, boolean transposed, Matrix b, Matrix sum) {
    int width = b.columns();
    Matrix byRow = transposed ? b : sum;
    double[] lines = byRow.array(0);
    double[] whole = (transposed ? sum : b).array(0);
    for (int row = from, at = byRow.offset(0); row < to; row++, at += width) {
      if (width > 1) {
        addWide(row, transposed, lines, at, whole, width);
      } else if (transposed) {
        addRow(row, lines[at], whole);
      } else {
        lines[at] += dot(row, whole);
      }
    }
  }

  // Rows are short. The JIT unrolls a loop that ends on k < end, at a cost that they do not repay.
  private double dot(int row, double[] vector) {
    double sum = 0;
    for (long k = starts[row], end = starts[row + 1]; k != end; k++) {
      sum += values[(int) k] * vector[indices[(int) k]];
    }
    return sum;
  }

  private void addRow(int row, double factor, double[] sum) {
    for (long k = starts[row], end = starts[row + 1]; k != end; k++) {
      sum[indices[(int) k]] += factor * values[(int) k];
    }
  }

  private void addWide(
      int row, boolean transposed, double[] lines, int at, double[] whole, int width) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      int place = indices[k] * width;
      if (transposed) {
        addLine(values[k], lines, at, whole, place, width);
      } else {
        addLine(values[k], whole, place, lines, at, width);
      }
    }
  }

  private static void addLine(
      double factor, double[] line, int from, double[] sum, int to, int width) {
    for (int c = 0; c < width; c++) {
      sum[to + c] += factor * line[from + c];
    }
  }

  @Override
  public void addGram(int from, int to, double[] weights, double[] sum) {
    for (int row = from; row < to; row++) {
      int first = starts[row];
      int k = starts[row + 1] - 1;
      for (; k - 3 >= first; k -= 4) {
        addProductsOfFour(first, k - 3, weights[row], sum);
      }
      for (; k >= first; k--) {
        addProducts(first, k, weights[row], sum);
      }
    }
  }

  /** Adds the products of entry k with the entries from the first up to itself. */
  private void addProducts(int first, int k, double weight, double[] sum) {
    double factor = weight * values[k];
    for (int other = first, line = indices[k] * columns; other <= k; other++) {
      sum[line + indices[other]] += factor * values[other];
    }
  }

  /** Does the same for four entries from k on, and reads each earlier one only once. */
  private void addProductsOfFour(int first, int k, double weight, double[] sum) {
    double a = weight * values[k];
    double b = weight * values[k + 1];
    double c = weight * values[k + 2];
    double d = weight * values[k + 3];
    int p = indices[k] * columns;
    int q = indices[k + 1] * columns;
    int r = indices[k + 2] * columns;
    int s = indices[k + 3] * columns;
    for (long other = first; other != k + 1; other++) {
      int column = indices[(int) other];
      double value = values[(int) other];
      sum[p + column] += a * value;
      sum[q + column] += b * value;
      sum[r + column] += c * value;
      sum[s + column] += d * value;
    }
    sum[q + indices[k + 1]] += b * values[k + 1];
    sum[r + indices[k + 1]] += c * values[k + 1];
    sum[s + indices[k + 1]] += d * values[k + 1];
    sum[r + indices[k + 2]] += c * values[k + 2];
    sum[s + indices[k + 2]] += d * values[k + 2];
    sum[s + indices[k + 3]] += d * values[k + 3];
  }

  @Override
  public void addSquares(int from, int to, double[] weights, double[] sum) {
    for (int row = from; row < to; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        sum[indices[k]] += weights[row] * values[k] * values[k];
      }
    }
  }

  @Override
  public Data select(int[] rows) {
    int[] bounds = new int[rows.length + 1];
    for (int k = 0; k < rows.length; k++) {
      bounds[k + 1] = Math.addExact(bounds[k], starts[rows[k] + 1] - starts[rows[k]]);
    }
    int count = bounds[rows.length];
    SparseData chosen = new SparseData(columns, bounds, new int[count], new double[count]);
    for (int k = 0; k < rows.length; k++) {
      int length = bounds[k + 1] - bounds[k];
      System.arraycopy(indices, starts[rows[k]], chosen.indices, bounds[k], length);
      System.arraycopy(values, starts[rows[k]], chosen.values, bounds[k], length);
    }
    return chosen;
  }

  @Override
  public SparseData transpose() {
    int count = starts[rows()];
    int[] bounds = new int[columns + 1];
    for (int k = 0; k < count; k++) {
      bounds[indices[k] + 1]++;
    }
    Arrays.parallelPrefix(bounds, Integer::sum);
    SparseData result = new SparseData(rows(), bounds, new int[count], new double[count]);
    int[] next = bounds.clone();
    for (int row = 0; row < rows(); row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        int place = next[indices[k]]++;
        result.indices[place] = row;
        result.values[place] = values[k];
      }
    }
    return result;
  }
}

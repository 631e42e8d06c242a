package io.catopt.dense.internal;

import io.catopt.api.Vectors;
import java.util.Arrays;

/** The kernels in Java. Products take four rows at a time, which keeps four sums in flight. */
final class JavaKernels implements Kernels {
  @Override
  public void addProduct(Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix sum) {
    int inner = transposeA ? a.rows() : a.columns();
    double[] vector = new double[inner];
    if (inner == 1 && sum.columns() > 1) {
      addOuter(a, transposeA, b, transposeB, sum);
      return;
    }
    if (sum.rows() <= sum.columns()) {
      // The transposed product has the longer loops.
      double[] line = new double[sum.columns()];
      for (int i = 0; i < sum.rows(); i++) {
        read(a, transposeA, i, vector);
        read(sum, false, i, line);
        addTimesVector(b, !transposeB, vector, line);
        System.arraycopy(line, 0, sum.array(i), sum.offset(i), line.length);
      }
      return;
    }
    double[] line = new double[sum.rows()];
    for (int j = 0; j < sum.columns(); j++) {
      read(b, !transposeB, j, vector);
      read(sum, true, j, line);
      addTimesVector(a, transposeA, vector, line);
      writeColumn(line, sum, j);
    }
  }

  private static void addOuter(
      Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix sum) {
    double[] line = new double[sum.columns()];
    read(b, transposeB, 0, line);
    for (int i = 0; i < sum.rows(); i++) {
      double factor = transposeA ? a.get(0, i) : a.get(i, 0);
      double[] row = sum.array(i);
      for (int j = 0, at = sum.offset(i); j < line.length; j++) {
        row[at + j] += factor * line[j];
      }
    }
  }

  private static void read(Matrix matrix, boolean isColumn, int index, double[] line) {
    if (!isColumn || (matrix.columns() == 1 && matrix.isFlat())) {
      System.arraycopy(matrix.array(index), matrix.offset(index), line, 0, line.length);
      return;
    }
    for (int i = 0; i < line.length; i++) {
      line[i] = matrix.get(i, index);
    }
  }

  private static void writeColumn(double[] line, Matrix matrix, int column) {
    if (matrix.columns() == 1 && matrix.isFlat()) {
      System.arraycopy(line, 0, matrix.array(0), matrix.offset(0), line.length);
      return;
    }
    for (int i = 0; i < line.length; i++) {
      matrix.set(i, column, line[i]);
    }
  }

  private static void addTimesVector(Matrix a, boolean transposed, double[] vector, double[] sum) {
    if (a.columns() == 1 && a.rows() > 1 && a.isFlat()) {
      addTimesVector(a.asRow(), !transposed, vector, sum);
      return;
    }
    int i = 0;
    for (; i + 4 <= a.rows(); i += 4) {
      if (transposed) {
        addFourRows(a, i, vector, sum);
      } else {
        addFourDots(a, i, vector, sum);
      }
    }
    for (; i < a.rows(); i++) {
      if (transposed) {
        addRow(a.array(i), a.offset(i), vector[i], sum);
      } else {
        sum[i] += dot(a.array(i), a.offset(i), vector, vector.length);
      }
    }
  }

  private static void addRow(double[] row, int at, double weight, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weight * row[at + j];
    }
  }

  private static double dot(double[] row, int at, double[] vector, int length) {
    double even = 0;
    double odd = 0;
    for (int j = 1; j < length; j += 2) {
      even += row[at + j - 1] * vector[j - 1];
      odd += row[at + j] * vector[j];
    }
    return even + odd + (length % 2 == 1 ? row[at + length - 1] * vector[length - 1] : 0);
  }

  private static void addFourDots(Matrix a, int i, double[] vector, double[] sum) {
    double[] p = a.array(i);
    double[] q = a.array(i + 1);
    double[] r = a.array(i + 2);
    double[] s = a.array(i + 3);
    int at = a.offset(i);
    int step = a.offset(i + 1) - at;
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int j = 0; j < vector.length; j++) {
      first += p[at + j] * vector[j];
      second += q[at + step + j] * vector[j];
      third += r[at + 2 * step + j] * vector[j];
      fourth += s[at + 3 * step + j] * vector[j];
    }
    sum[i] += first;
    sum[i + 1] += second;
    sum[i + 2] += third;
    sum[i + 3] += fourth;
  }

  private static void addFourRows(Matrix a, int i, double[] weights, double[] sum) {
    double[] p = a.array(i);
    double[] q = a.array(i + 1);
    double[] r = a.array(i + 2);
    double[] s = a.array(i + 3);
    double first = weights[i];
    double second = weights[i + 1];
    double third = weights[i + 2];
    double fourth = weights[i + 3];
    if (!a.isFlat()) {
      // The JIT vectorises a loop only if all its arrays have the same index.
      for (int j = 0; j < sum.length; j++) {
        sum[j] += (first * p[j] + second * q[j]) + (third * r[j] + fourth * s[j]);
      }
      return;
    }
    for (int j = 0, at = a.offset(i), n = sum.length; j < n; j++) {
      sum[j] +=
          (first * p[at + j] + second * p[at + n + j])
              + (third * p[at + 2 * n + j] + fourth * p[at + 3 * n + j]);
    }
  }

  @Override
  public void addGram(Matrix a, double[] weights, Matrix sum) {
    double[] column = new double[a.rows()];
    for (int j = 0; j < a.columns(); j++) {
      read(a, true, j, column);
      Vectors.setProduct(column, weights, column);
      addProduct(Matrix.of(column, 1, a.rows()), false, a, false, sum.rows(j, j + 1));
    }
  }

  @Override
  public boolean factor(Matrix matrix) {
    int n = matrix.rows();
    double[][] columns = new double[n][n];
    for (int j = 0; j < n; j++) {
      read(matrix, false, j, columns[j]);
    }
    boolean definite = Columns.PLAIN.factor(columns) == n;
    for (int j = 0; j < n; j++) {
      Arrays.fill(columns[j], 0, j, 0);
      writeColumn(columns[j], matrix, j);
    }
    return definite;
  }

  @Override
  public void solveLower(Matrix lower, boolean transposed, Matrix b) {
    int n = lower.rows();
    double[] line = new double[n];
    for (int j = 0; j < b.columns(); j++) {
      read(b, true, j, line);
      if (transposed) {
        backward(lower, line);
      } else {
        forward(lower, line);
      }
      writeColumn(line, b, j);
    }
  }

  private static void forward(Matrix lower, double[] b) {
    for (int i = 0; i < b.length; i++) {
      b[i] = (b[i] - dot(lower.array(i), lower.offset(i), b, i)) / lower.get(i, i);
    }
  }

  private static void backward(Matrix lower, double[] b) {
    for (int i = b.length - 1; i >= 0; i--) {
      double[] row = lower.array(i);
      int at = lower.offset(i);
      double solved = b[i] / row[at + i];
      b[i] = solved;
      for (int k = 0; k < i; k++) {
        b[k] -= row[at + k] * solved;
      }
    }
  }

  @Override
  public void multiplyBothSides(Matrix a, Matrix s) {
    int n = a.rows();
    Matrix half = Matrix.of(new double[n * n], n, n);
    addProduct(a, false, s, true, half);
    for (int i = 0; i < n; i++) {
      Arrays.fill(s.array(i), s.offset(i), s.offset(i) + n, 0);
    }
    addProduct(half, false, a, true, s);
  }

  @Override
  public void invertFactored(Matrix factor) {
    int n = factor.rows();
    double[][] inverse = new double[n][n];
    for (int j = 0; j < n; j++) {
      inverse[j][j] = 1;
      forward(factor, inverse[j]);
      backward(factor, inverse[j]);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        factor.set(i, j, inverse[Math.min(i, j)][Math.max(i, j)]);
      }
    }
  }
}

package io.catopt.dense.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Blocked dense arithmetic in Java. Each column is an array of its own, because the JIT vectorises
 * a loop only if all its arrays have the same index.
 */
public enum Columns {
  /** Rounds alike on every machine. */
  PLAIN {
    @Override
    void subtractFour(double[] target, double[][] sources, int k, int row, int height) {
      double[] p = sources[k];
      double[] q = sources[k + 1];
      double[] r = sources[k + 2];
      double[] s = sources[k + 3];
      double a = p[row];
      double b = q[row];
      double c = r[row];
      double d = s[row];
      for (int i = row; i < height; i++) {
        target[i] = target[i] - (a * p[i] + b * q[i]) - (c * r[i] + d * s[i]);
      }
    }
  },

  /** Half again as fast where the processor fuses multiplication and addition. */
  FUSED {
    @Override
    void subtractFour(double[] target, double[][] sources, int k, int row, int height) {
      double[] p = sources[k];
      double[] q = sources[k + 1];
      double[] r = sources[k + 2];
      double[] s = sources[k + 3];
      double a = -p[row];
      double b = -q[row];
      double c = -r[row];
      double d = -s[row];
      for (int i = row; i < height; i++) {
        target[i] =
            Math.fma(d, s[i], Math.fma(c, r[i], Math.fma(b, q[i], Math.fma(a, p[i], target[i]))));
      }
    }
  };

  /** This many columns are updated together, so that each source is read from memory once. */
  public static final int BLOCK = 16;

  /** Returns the faster one here. Without the instruction, Java fuses by way of BigDecimal. */
  public static Columns fastest() {
    return Processor.FUSES ? FUSED : PLAIN;
  }

  abstract void subtractFour(double[] target, double[][] sources, int k, int row, int height);

  /**
   * Subtracts some columns of SSᵀ, from their diagonal down, where S is a range of the sources.
   *
   * @param targets those columns, of which the first has its diagonal in {@code firstRow}
   */
  public void subtract(
      double[][] targets, int firstRow, double[][] sources, int from, int to, int height) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      for (int c = 0, row = firstRow; c < targets.length; c++, row++) {
        if (sources[k][row] != 0
            || sources[k + 1][row] != 0
            || sources[k + 2][row] != 0
            || sources[k + 3][row] != 0) {
          subtractFour(targets[c], sources, k, row, height);
        }
      }
    }
    for (; k < to; k += 2) {
      double[] second = sources[Math.min(k + 1, to - 1)];
      for (int c = 0, row = firstRow; c < targets.length; c++, row++) {
        subtractTwo(targets[c], sources[k], second, k + 1 < to ? second[row] : 0, row, height);
      }
    }
  }

  private static void subtractTwo(
      double[] target, double[] p, double[] q, double b, int row, int height) {
    double a = p[row];
    for (int i = row; i < height; i++) {
      target[i] -= a * p[i] + b * q[i];
    }
  }

  /**
   * Overwrites the leading columns of a symmetric matrix with those of its Cholesky factor, and
   * returns how many had a positive pivot.
   */
  public int factor(double[][] columns) {
    int height = columns[0].length;
    for (int first = 0; first < columns.length; first += BLOCK) {
      int end = Math.min(columns.length, first + BLOCK);
      if (first > 0) {
        subtract(Arrays.copyOfRange(columns, first, end), first, columns, 0, first, height);
      }
      for (int j = first; j < end; j++) {
        subtractWithinBlock(columns, first, j);
        if (!(columns[j][j] > 0)) {
          return j;
        }
        divideByPivot(columns[j], j);
      }
    }
    return columns.length;
  }

  private void subtractWithinBlock(double[][] columns, int first, int j) {
    double[] column = columns[j];
    int k = first;
    for (; k + 4 <= j; k += 4) {
      subtractFour(column, columns, k, j, column.length);
    }
    for (; k < j; k += 2) {
      double[] second = columns[Math.min(k + 1, j - 1)];
      subtractTwo(column, columns[k], second, k + 1 < j ? second[j] : 0, j, column.length);
    }
  }

  private static void divideByPivot(double[] column, int j) {
    double pivot = Math.sqrt(column[j]);
    column[j] = pivot;
    for (int i = j + 1; i < column.length; i++) {
      column[i] /= pivot;
    }
  }

  /** Does forward substitution with the first {@code width} columns, on {@code height} rows. */
  public static void forward(double[][] columns, double[] b, int width, int height) {
    for (int j = 0; j < width; j++) {
      double[] column = columns[j];
      double solved = b[j] / column[j];
      b[j] = solved;
      for (int i = j + 1; i < height; i++) {
        b[i] -= solved * column[i];
      }
    }
  }

  /** Does back substitution with their transpose. */
  public static void backward(double[][] columns, double[] b, int width, int height) {
    for (int j = width - 1; j >= 0; j--) {
      double[] column = columns[j];
      double sum = b[j];
      for (int i = j + 1; i < height; i++) {
        sum -= column[i] * b[i];
      }
      b[j] = sum / column[j];
    }
  }

  private static final class Processor {
    static final boolean FUSES = fuses();

    private static boolean fuses() {
      try {
        return Boolean.parseBoolean(
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("UseFMA")
                .getValue());
      } catch (LinkageError | RuntimeException anotherKindOfJvm) {
        return false;
      }
    }
  }
}

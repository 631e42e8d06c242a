package io.catopt.dense.internal;

import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The symmetric eigenproblem in Java: Householder reflections make the matrix tridiagonal, and
 * implicit QR steps with Wilkinson's shift make that diagonal. The errors are a small multiple of
 * the rounding of ‖H‖.
 */
final class TridiagonalQr {
  private static final int MOST_STEPS_A_VALUE = 50;
  private static final double EPSILON = Math.ulp(1.0) / 2;

  /** With the largest entry near 1, a coupling below this is nothing, even beside zeros. */
  private static final double TINY = 1e-150;

  private final int order;
  private final double[] diagonal;

  /** Entry i joins rows i and i + 1. */
  private final double[] below;

  private final double[][] vectors;

  private TridiagonalQr(double[][] matrix) {
    order = matrix.length;
    diagonal = new double[order];
    below = new double[order];
    vectors = new double[order][order];
    for (int k = 0; k < order; k++) {
      diagonal[k] = matrix[k][k];
      below[k] = reflect(matrix, k);
      vectors[k][k] = 1;
    }
    for (int k = order - 2; k >= 0; k--) {
      for (int j = k + 1; j < order; j++) {
        Vectors.addScaled(vectors[j], -2 * Vectors.dot(matrix[k], vectors[j]), matrix[k]);
      }
    }
  }

  /** See {@link SymmetricEigen#decompose}. */
  static boolean decompose(double[] matrix, double[] values) {
    int n = values.length;
    double[][] full = new double[n][n];
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        full[j][i] = matrix[j * n + i];
        full[i][j] = full[j][i];
        largest = Math.max(largest, Math.abs(full[j][i]));
      }
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    Stream.of(full).forEach(column -> Vectors.setScaled(column, 1 / unit, column));
    TridiagonalQr qr = new TridiagonalQr(full);
    if (!qr.diagonalise()) {
      return false;
    }
    List<Integer> ascending =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> qr.diagonal[j]))
            .toList();
    for (int j = 0; j < n; j++) {
      values[j] = unit * qr.diagonal[ascending.get(j)];
      System.arraycopy(qr.vectors[ascending.get(j)], 0, matrix, j * n, n);
    }
    return true;
  }

  /**
   * Applies I − 2vvᵀ on both sides, to clear column k under its subdiagonal. Leaves v, or 0 if none
   * was needed, in that column, and returns the subdiagonal entry.
   */
  private double reflect(double[][] matrix, int k) {
    double[] v = matrix[k];
    Arrays.fill(v, 0, k + 1, 0);
    double length = Vectors.norm(v);
    if (length < TINY) {
      Arrays.fill(v, 0);
      return 0;
    }
    double entry = -Math.copySign(length, v[k + 1]);
    v[k + 1] -= entry;
    Vectors.setScaled(v, 1 / Vectors.norm(v), v);
    // The result is A − vwᵀ − wvᵀ, where w = 2Av − 2(vᵀAv)v.
    double[] w = new double[order];
    for (int j = k + 1; j < order; j++) {
      Vectors.addScaled(w, 2 * v[j], matrix[j]);
    }
    Vectors.addScaled(w, -Vectors.dot(v, w), v);
    for (int j = k + 1; j < order; j++) {
      Vectors.addScaled(matrix[j], -w[j], v);
      Vectors.addScaled(matrix[j], -v[j], w);
    }
    return entry;
  }

  private boolean diagonalise() {
    int steps = MOST_STEPS_A_VALUE * order;
    for (int last = order - 1; last > 0; ) {
      int first = last;
      while (first > 0 && isCoupled(first - 1)) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (steps-- == 0) {
        return false;
      } else {
        step(first, last);
      }
    }
    return true;
  }

  private boolean isCoupled(int i) {
    return !(Math.abs(below[i])
        <= TINY + EPSILON * (Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1])));
  }

  /** Rotates the shift into the top of a block, and chases the bulge out of its bottom. */
  private void step(int first, int last) {
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double corner = below[last - 1];
    double shift =
        diagonal[last] - corner * (corner / (half + Math.copySign(Math.hypot(half, corner), half)));
    double kept = diagonal[first] - shift;
    double bulge = below[first];
    for (int k = first; k < last && bulge != 0; k++) {
      double length = Math.hypot(kept, bulge);
      double cosine = kept / length;
      double sine = bulge / length;
      if (k > first) {
        below[k - 1] = length;
      }
      double mixed = sine * (diagonal[k + 1] - diagonal[k]) + 2 * cosine * below[k];
      diagonal[k] += sine * mixed;
      diagonal[k + 1] -= sine * mixed;
      below[k] = cosine * mixed - below[k];
      kept = below[k];
      if (k + 1 < last) {
        bulge = sine * below[k + 1];
        below[k + 1] *= cosine;
      }
      rotate(vectors[k], vectors[k + 1], cosine, sine);
    }
  }

  private static void rotate(double[] left, double[] right, double cosine, double sine) {
    for (int i = 0; i < left.length; i++) {
      double old = left[i];
      left[i] = cosine * old + sine * right[i];
      right[i] = cosine * right[i] - sine * old;
    }
  }
}

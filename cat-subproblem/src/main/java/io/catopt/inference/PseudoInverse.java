package io.catopt.inference;

import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.dense.internal.SymmetricEigen;
import java.util.Arrays;
import java.util.Optional;

/**
 * The inverse of a symmetric matrix on its clearly positive eigenvalues. The diagonal is scaled to
 * 1 first, so the units of the variables do not matter.
 */
final class PseudoInverse {
  /** An eigenvalue of an inexact matrix is 0 below this. */
  private static final double INEXACT = 1e-6;

  /** One of an exact matrix is 0 below this, times its order. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /** Row a holds variable a's part in each eigenvector that counts, over the eigenvalue's root. */
  private final double[][] roots;

  private final boolean[] determined;
  private final int rank;

  private PseudoInverse(double[] vectors, double[] values, double[] sizes, double least) {
    int n = values.length;
    int dropped = (int) Arrays.stream(values).filter(value -> value <= least).count();
    rank = n - dropped;
    roots = new double[n][rank];
    determined = new boolean[n];
    for (int a = 0; a < n; a++) {
      double unseen = 0;
      for (int k = 0; k < dropped; k++) {
        unseen += vectors[a + k * n] * vectors[a + k * n];
      }
      determined[a] = unseen <= least;
      for (int k = dropped; k < n; k++) {
        roots[a][k - dropped] = sizes[a] * vectors[a + k * n] / Math.sqrt(values[k]);
      }
    }
  }

  /**
   * Inverts some rows and columns, in ascending order, of a dense form. Its entries must be finite.
   */
  static Optional<PseudoInverse> of(double[] entries, int order, int[] kept, boolean exact) {
    int n = kept.length;
    double[] sizes = new double[n];
    for (int a = 0; a < n; a++) {
      double curvature = Math.abs(entries[kept[a] * (order + 1)]);
      sizes[a] = curvature < Double.MIN_NORMAL ? 0 : 1 / Math.sqrt(curvature);
    }
    double[] scaled = new double[n * n];
    for (int b = 0; b < n; b++) {
      for (int a = b; a < n; a++) {
        scaled[a + b * n] = sizes[a] * entries[kept[a] + kept[b] * order] * sizes[b];
      }
    }
    double[] values = new double[n];
    SymmetricEigen driver =
        n <= Sizes.SMALL ? SymmetricEigen.IN_JAVA : SymmetricEigen.DIVIDE_AND_CONQUER;
    return Vectors.firstNonFinite(scaled, 0, scaled.length) < 0
            && driver.decompose(scaled, values, 1)
        ? Optional.of(new PseudoInverse(scaled, values, sizes, exact ? ROUNDING * n : INEXACT))
        : Optional.empty();
  }

  int rank() {
    return rank;
  }

  /** Returns whether no eigenvector that was left out moves this variable. */
  boolean determines(int a) {
    return determined[a];
  }

  double quadraticForm(double[] vector) {
    double[] image = new double[roots[0].length];
    for (int a = 0; a < vector.length; a++) {
      Vectors.addScaled(image, vector[a], roots[a]);
    }
    return Vectors.dot(image, image);
  }

  double entry(int a, int b) {
    return Vectors.dot(roots[a], roots[b]);
  }
}

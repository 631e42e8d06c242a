package io.catopt.api.internal.optimality;

/**
 * The eigenvalues and eigenvectors of a small symmetric matrix, by Jacobi's rotations, which keep
 * the relative accuracy of small eigenvalues.
 */
public final class Eigensystem {
  private static final int MOST_SWEEPS = 50;
  private static final double NEGLIGIBLE = 1e-17;

  public final double[] values;

  /** One unit vector for each value. */
  public final double[][] vectors;

  private final double[][] rows;

  /** Takes the matrix in the layout of {@link io.catopt.api.Hessian.DenseForm}. */
  public Eigensystem(double[] matrix, int order) {
    rows = new double[order][order];
    vectors = new double[order][order];
    values = new double[order];
    for (int j = 0; j < order; j++) {
      vectors[j][j] = 1;
      values[j] = matrix[j + j * order];
      for (int i = j + 1; i < order; i++) {
        rows[i][j] = matrix[i + j * order];
        rows[j][i] = rows[i][j];
      }
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < order; p++) {
        for (int q = p + 1; q < order; q++) {
          rotated |= annul(p, q);
        }
      }
    }
  }

  /** Rotates entry (p, q) to 0, unless it is negligible. */
  private boolean annul(int p, int q) {
    double entry = rows[p][q];
    if (!(Math.abs(entry) > NEGLIGIBLE * Math.sqrt(Math.abs(values[p] * values[q])))) {
      return false;
    }
    double halfGap = (values[q] - values[p]) / 2;
    double tangent = entry / (halfGap + Math.copySign(Math.hypot(halfGap, entry), halfGap));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    values[p] -= tangent * entry;
    values[q] += tangent * entry;
    rows[p][q] = 0;
    rows[q][p] = 0;
    rotate(rows[p], rows[q], cosine, tangent * cosine);
    rotate(vectors[p], vectors[q], cosine, tangent * cosine);
    for (int k = 0; k < rows.length; k++) {
      rows[k][p] = rows[p][k];
      rows[k][q] = rows[q][k];
    }
    return true;
  }

  private static void rotate(double[] first, double[] second, double cosine, double sine) {
    for (int k = 0; k < first.length; k++) {
      double kept = first[k];
      first[k] = cosine * kept - sine * second[k];
      second[k] = sine * kept + cosine * second[k];
    }
  }
}

package io.catopt.baselines.internal.bridge;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import io.catopt.api.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An objective in another process, which chooses the form of each Hessian. */
final class RemoteObjective implements Objective {
  /**
   * Mirror images may differ by this part of their scale, as {@link Hessian#of(double[][])} allows.
   */
  private static final double ASYMMETRY = 1e-2;

  private final int dimension;
  private final Callee functions;

  /**
   * Every place that a sparse Hessian has had, since SciPy leaves out entries that happen to be 0.
   */
  private @Nullable SparsePattern pattern;

  RemoteObjective(int dimension, Callee functions) {
    this.dimension = dimension;
    this.functions = functions;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double value(double[] x) {
    return functions.call("value", Message.of(x)).exactly(1)[0];
  }

  double[] gradient(double[] x) {
    return functions.call("gradient", Message.of(x)).exactly(dimension);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    System.arraycopy(gradient(x), 0, gradient, 0, dimension);
  }

  @Override
  public Hessian hessian(double[] x) {
    Message matrix = functions.call("hessian", Message.of(x));
    return switch (matrix.text("form")) {
      case "dense" -> Hessian.of(rows(matrix, dimension));
      case "sparse" -> sparse(matrix.part(0, 3), matrix.part(1, 3), matrix.part(2, 3));
      default ->
          Hessian.ofProducts(
              dimension,
              (vector, product) ->
                  System.arraycopy(
                      functions.call("product", Message.joining(x, vector)).exactly(dimension),
                      0,
                      product,
                      0,
                      dimension));
    };
  }

  static double[][] rows(Message matrix, int count) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> matrix.part(row, count));
    return rows;
  }

  /** Takes the entries of a symmetric matrix, or of either triangle. */
  private Hessian sparse(double[] rows, double[] columns, double[] entries) {
    SparsePattern known = pattern != null ? pattern : widened(rows, columns);
    double[] lower = new double[known.entries()];
    double[] upper = new double[lower.length];
    boolean hasLower = false;
    boolean hasUpper = false;
    for (int k = 0; k < entries.length; k++) {
      int place = known.indexOf((int) rows[k], (int) columns[k]);
      if (place < 0) {
        widened(rows, columns);
        return sparse(rows, columns, entries);
      }
      lower[place] += rows[k] >= columns[k] ? entries[k] : 0;
      upper[place] += rows[k] <= columns[k] ? entries[k] : 0;
      hasLower |= rows[k] > columns[k] && entries[k] != 0;
      hasUpper |= rows[k] < columns[k] && entries[k] != 0;
    }
    if (hasLower && hasUpper) {
      requireSymmetric(known, lower, upper);
    }
    return Hessian.of(known, hasLower ? lower : upper);
  }

  private SparsePattern widened(double[] rows, double[] columns) {
    SparsePattern.Builder builder = SparsePattern.builder(dimension);
    for (int j = 0; pattern != null && j < dimension; j++) {
      for (int k = pattern.columnStart(j); k < pattern.columnStart(j + 1); k++) {
        builder.add(pattern.row(k), j);
      }
    }
    for (int k = 0; k < rows.length; k++) {
      builder.add((int) rows[k], (int) columns[k]);
    }
    pattern = builder.build();
    return pattern;
  }

  private void requireSymmetric(SparsePattern known, double[] lower, double[] upper) {
    double rounding = 1e-12 * Vectors.norm(lower);
    for (int j = 0; j < dimension; j++) {
      for (int k = known.columnStart(j); k < known.columnStart(j + 1); k++) {
        int i = known.row(k);
        double scale =
            Math.max(
                Math.abs(lower[k]),
                Math.sqrt(Math.abs(lower[known.columnStart(i)] * lower[known.columnStart(j)])));
        if (Math.abs(lower[k] - upper[k]) > Math.max(rounding, ASYMMETRY * scale)) {
          throw new InputException(
              "the Hessian is not symmetric: entry (%s, %s) is %s, and its mirror image is %s; correct one, or give only one triangle"
                  .formatted(i + 1, j + 1, lower[k], upper[k]));
        }
      }
    }
  }
}

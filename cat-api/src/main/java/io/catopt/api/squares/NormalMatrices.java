package io.catopt.api.squares;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forms JᵀWJ for one objective, and keeps the pattern of a sparse one. */
final class NormalMatrices {
  private final int dimension;
  private int[][] columns = {};
  private @Nullable SparsePattern pattern;

  NormalMatrices(int dimension) {
    this.dimension = dimension;
  }

  Hessian of(Jacobian jacobian, double[] weights) {
    if (jacobian instanceof RowsJacobian rows) {
      int[][] given = rows.columns();
      return given == null ? dense(rows.values(), weights) : sparse(given, rows.values(), weights);
    }
    double[] image = new double[weights.length];
    return Hessian.ofProducts(
        dimension,
        (vector, product) -> {
          jacobian.multiply(vector, image);
          Vectors.setProduct(image, weights, image);
          jacobian.multiplyTransposed(image, product);
        });
  }

  private Hessian dense(double[][] rows, double[] weights) {
    double[][] lower = new double[dimension][];
    Arrays.setAll(lower, i -> new double[i + 1]);
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; weights[row] != 0 && i < dimension; i++) {
        double factor = weights[row] * rows[row][i];
        for (int j = 0; factor != 0 && j <= i; j++) {
          lower[i][j] += factor * rows[row][j];
        }
      }
    }
    return Hessian.of(lower);
  }

  private Hessian sparse(int[][] given, double[][] values, double[] weights) {
    SparsePattern known = patternOf(given);
    double[] entries = new double[known.entries()];
    for (int row = 0; row < values.length; row++) {
      for (int a = 0; weights[row] != 0 && a < values[row].length; a++) {
        for (int b = 0; b <= a; b++) {
          entries[known.indexOf(given[row][a], given[row][b])] +=
              weights[row] * values[row][a] * values[row][b];
        }
      }
    }
    return Hessian.of(known, entries);
  }

  private SparsePattern patternOf(int[][] given) {
    if (pattern == null || !Arrays.deepEquals(columns, given)) {
      SparsePattern.Builder builder = SparsePattern.builder(dimension);
      Stream.of(given).forEach(row -> builder.addClique(row, 0, row.length));
      columns = Stream.of(given).map(int[]::clone).toArray(int[][]::new);
      pattern = builder.build();
    }
    return pattern;
  }
}

package io.catopt.api.internal.optimality;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import java.util.Arrays;

/**
 * Multiplies by a Hessian from differences until that has cost as much as all its columns would,
 * and from then on by those columns, made symmetric. Iterative solves converge on them where the
 * error of each new difference would hold them up.
 */
final class KeptProducts {
  /** The columns of a matrix of this order take 32 MB. */
  static final int LARGEST = 20 * Sizes.SMALL;

  private final Hessian differenced;
  private double[][] columns = {};
  private int products;

  private KeptProducts(Hessian differenced) {
    this.differenced = differenced;
  }

  static Hessian of(Hessian differenced) {
    int n = differenced.dimension();
    return n <= Sizes.SMALL || n > LARGEST
        ? differenced
        : Hessian.ofProducts(n, new KeptProducts(differenced)::multiply);
  }

  private void multiply(double[] vector, double[] product) {
    if (columns.length == 0 && ++products > vector.length) {
      columns = assemble(vector.length);
    }
    if (columns.length == 0) {
      differenced.multiply(vector, product);
    } else {
      Arrays.setAll(product, i -> Vectors.dot(columns[i], vector));
    }
  }

  private double[][] assemble(int n) {
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] axis = new double[n];
      axis[i] = 1;
      differenced.multiply(axis, matrix[i]);
      for (int j = 0; j < i; j++) {
        matrix[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}

package io.catopt.api.internal.optimality;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.evaluation.Tally;
import java.util.Arrays;
import java.util.Optional;

/**
 * A Hessian that has only products, whose columns are taken once a run has made as many products as
 * that needs. They give the diagonal, which an estimate may miss by orders of magnitude. Columns
 * from differences then stand in for the products, on whose errors iterative solves would stall.
 */
final class MatrixFreeHessian implements Hessian {
  /** The columns of a matrix of this order take 32 MB. */
  private static final int LARGEST = 20 * Sizes.SMALL;

  private final Hessian given;
  private final Tally tally;
  private double[][] columns = {};

  private MatrixFreeHessian(Hessian given, Tally tally) {
    this.given = given;
    this.tally = tally;
  }

  /** Returns any other Hessian as it is. */
  static Hessian of(Hessian hessian, Tally tally) {
    int n = hessian.dimension();
    boolean hasEntries = hessian.dense().isPresent() || hessian.sparse().isPresent();
    return n <= Sizes.SMALL || n > LARGEST || hasEntries
        ? hessian
        : new MatrixFreeHessian(hessian, tally);
  }

  @Override
  public int dimension() {
    return given.dimension();
  }

  @Override
  public double productWork() {
    return given.productWork();
  }

  @Override
  public Optional<Preconditioner> preconditioner() {
    return given.preconditioner();
  }

  @Override
  public Optional<double[]> diagonal() {
    return given.diagonal().or(() -> hasColumns() ? Optional.of(ownDiagonal()) : Optional.empty());
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    if (tally.hasDifferences() && hasColumns()) {
      Arrays.setAll(product, i -> Vectors.dot(columns[i], vector));
    } else {
      given.multiply(vector, product);
    }
  }

  private double[] ownDiagonal() {
    double[] diagonal = new double[columns.length];
    Arrays.setAll(diagonal, i -> columns[i][i]);
    return diagonal;
  }

  private boolean hasColumns() {
    if (columns.length == 0 && tally.counts().hessianProducts() >= dimension()) {
      columns = assemble(dimension());
    }
    return columns.length > 0;
  }

  private double[][] assemble(int n) {
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] axis = new double[n];
      axis[i] = 1;
      given.multiply(axis, matrix[i]);
      for (int j = 0; j < i; j++) {
        matrix[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}

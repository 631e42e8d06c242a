package io.catopt.api.secant;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.Vectors;
import io.catopt.api.internal.optimality.Eigensystem;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes one step on the Hessian, and the next few on BFGS updates of it. Like Newton's method, it
 * does not depend on the variables' units.
 *
 * <p>The Hessian is evaluated anew after a step that was rejected or met negative curvature, and
 * once f has settled. Where a step meets less curvature than the matrix has, all of the matrix is
 * first scaled down to match, as in Al-Baali (1998): an update is slow to correct too much.
 */
final class RestartedSecant implements HessianModel {
  /** f has settled when a step lowers it by less than this share. */
  private static final double SETTLED = 1e-7;

  /** Jacobi's method takes about this multiple of n³ multiplications. */
  private static final double EIGEN_WORK = 30;

  private final int mostSteps;

  /** The last Hessian in its dense form, until its first update. */
  private double @Nullable [] exact;

  private double assemblyWork;

  /** The lower triangle of the updated matrix, or null if the Hessian is due. */
  private double @Nullable [][] rows;

  private int steps;
  private double first = Double.NaN;
  private double last = Double.NaN;

  RestartedSecant(int mostSteps) {
    this.mostSteps = mostSteps;
  }

  @Override
  public HessianModel forRun() {
    return new RestartedSecant(mostSteps);
  }

  @Override
  public Hessian at(Source source) {
    double value = source.value();
    first = Double.isNaN(first) ? value : first;
    boolean falls = last - value > SETTLED * Math.min(Math.abs(value), first - value);
    rows = falls ? rows : null;
    last = value;
    return at(source.gradient(), source::exact);
  }

  @Override
  public Hessian at(double[] gradient, Supplier<Hessian> own) {
    if (rows != null) {
      return Hessian.of(rows);
    }
    DenseSecant.requireRoom(gradient.length, 4);
    Hessian hessian = own.get();
    // The run keeps what is assembled now, and the step's products with it then cost little.
    assemblyWork = Math.max(assemblyWork, hessian.assemblyWork());
    exact = new double[Math.multiplyExact(gradient.length, gradient.length)];
    hessian.toDense(exact);
    steps = 0;
    return hessian;
  }

  @Override
  public boolean changesOnRejection() {
    return rows != null;
  }

  @Override
  public void learn(double[] step, double[] change) {
    double seen = Vectors.dot(step, change);
    boolean goesOn = ++steps < mostSteps && seen > 0;
    double[][] matrix = !goesOn ? null : exact != null ? toUpdate(exact, step.length) : rows;
    exact = null;
    rows = matrix != null && update(matrix, step, change, seen) ? matrix : null;
  }

  private static boolean update(double[][] matrix, double[] step, double[] change, double seen) {
    double[] product = new double[step.length];
    Hessian.of(matrix).multiply(step, product);
    double had = Vectors.dot(step, product);
    if (!(Math.min(had, seen) >= Double.MIN_NORMAL && Double.isFinite(had + seen))) {
      return false;
    }
    RankOne.of(product, -had).addTo(matrix);
    if (seen < had) {
      Arrays.stream(matrix).forEach(row -> Vectors.setScaled(row, seen / had, row));
    }
    RankOne.of(change, seen).addTo(matrix);
    return Arrays.stream(matrix).allMatch(row -> Vectors.firstNonFinite(row, 0, row.length) < 0);
  }

  /** Updates never mend negative curvature, so it is turned round where that costs little. */
  private double[][] toUpdate(double[] dense, int n) {
    double[][] matrix = new double[n][];
    for (int i = 0; i < n; i++) {
      matrix[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = dense[i + j * n];
      }
    }
    if (EIGEN_WORK * n * n * n < assemblyWork) {
      reflectNegativeCurvature(matrix, dense);
    }
    return matrix;
  }

  /** Takes the eigenvalues' magnitudes, in the variables in which the diagonal is ±1. */
  private static void reflectNegativeCurvature(double[][] matrix, double[] work) {
    int n = matrix.length;
    double[] roots = new double[n];
    Arrays.setAll(roots, i -> matrix[i][i] == 0 ? 1 : Math.sqrt(Math.abs(matrix[i][i])));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        work[i + j * n] = matrix[i][j] / roots[i] / roots[j];
      }
    }
    Eigensystem eigen = new Eigensystem(work, n);
    for (int k = 0; k < n; k++) {
      if (eigen.values[k] < 0) {
        double[] vector = new double[n];
        Vectors.setProduct(vector, roots, eigen.vectors[k]);
        RankOne.of(vector, -0.5 / eigen.values[k]).addTo(matrix);
      }
    }
  }
}

package io.catopt.api.secant;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.InputException;
import java.util.Arrays;
import java.util.function.Supplier;

/** SR1 or BFGS on the rows of a lower triangle. */
final class DenseSecant implements HessianModel {
  /** The triangle, and beside it a factorization, must fit in the heap. */
  private static final double SHARE_OF_HEAP = 0.2;

  private final boolean definite;
  private double[][] rows = new double[0][];
  private boolean learnt;

  DenseSecant(boolean definite) {
    this.definite = definite;
  }

  @Override
  public HessianModel forRun() {
    return new DenseSecant(definite);
  }

  @Override
  public Hessian at(double[] gradient, Supplier<Hessian> exact) {
    if (rows.length == 0) {
      startFrom(gradient.length, RankOne.firstScale(gradient));
    }
    return Hessian.of(rows);
  }

  /** Refuses an order for which this many triangles would not fit. */
  static void requireRoom(int n, int triangles) {
    double bytes = 4.0 * triangles * n * n;
    if (bytes > SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "a dense Hessian of order " + n + " is too large for the heap; use hessian=lbfgs");
    }
  }

  private void startFrom(int n, double scale) {
    requireRoom(n, 1);
    rows = new double[n][];
    Arrays.setAll(rows, i -> new double[i + 1]);
    Arrays.stream(rows).forEach(row -> row[row.length - 1] = scale);
  }

  @Override
  public void learn(double[] step, double[] change) {
    if (!learnt) {
      startFrom(step.length, RankOne.scale(step, change, rows.length > 0 ? rows[0][0] : 1));
      learnt = true;
    }
    double[] product = new double[step.length];
    Hessian.of(rows).multiply(step, product);
    for (RankOne term :
        definite
            ? RankOne.bfgs(step, change, product, false)
            : RankOne.symmetric(step, change, product)) {
      term.addTo(rows);
    }
  }
}

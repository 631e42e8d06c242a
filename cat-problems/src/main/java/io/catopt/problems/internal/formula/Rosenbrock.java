package io.catopt.problems.internal.formula;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import org.jspecify.annotations.Nullable;

/** Σ 100 (x[i+1] − x[i]²)² + (1 − x[i])², with its tridiagonal Hessian. */
final class Rosenbrock implements Objective {
  private final int dimension;
  private double[] entries = new double[0];
  private @Nullable SparsePattern pattern;

  Rosenbrock(int dimension) {
    this.dimension = dimension;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int i = 0; i + 1 < dimension; i++) {
      double valley = x[i + 1] - x[i] * x[i];
      sum += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
    }
    return sum;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double sum = 0;
    double carried = 0;
    for (int i = 0; i + 1 < dimension; i++) {
      double valley = x[i + 1] - x[i] * x[i];
      sum += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
      gradient[i] = carried - 400 * x[i] * valley - 2 * (1 - x[i]);
      carried = 200 * valley;
    }
    gradient[dimension - 1] = carried;
    return sum;
  }

  @Override
  public Hessian hessian(double[] x) {
    if (pattern == null) {
      SparsePattern.Builder builder = SparsePattern.builder(dimension);
      for (int i = 0; i + 1 < dimension; i++) {
        builder.add(i + 1, i);
      }
      pattern = builder.build();
      entries = new double[pattern.entries()];
    }
    for (int i = 0; i + 1 < dimension; i++) {
      entries[2 * i] = 1200 * x[i] * x[i] - 400 * x[i + 1] + (i == 0 ? 2 : 202);
      entries[2 * i + 1] = -400 * x[i];
    }
    entries[2 * dimension - 2] = 200;
    return Hessian.of(pattern, entries);
  }
}

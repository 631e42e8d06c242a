package io.catopt.testkit;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;

/** Rosenbrock's function of two variables plus a constant, open to being spoiled by a test. */
class Valley implements Objective {
  private final double constant;

  Valley(double constant) {
    this.constant = constant;
  }

  static double[] start() {
    return new double[] {-1.2, 1};
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double value(double[] x) {
    return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2) + constant;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    gradient[1] = 200 * (x[1] - x[0] * x[0]);
    gradient[0] = -2 * x[0] * gradient[1] - 2 * (1 - x[0]);
  }

  @Override
  public Hessian hessian(double[] x) {
    return Hessian.of(new double[][] {{1200 * x[0] * x[0] - 400 * x[1] + 2}, {-400 * x[0], 200}});
  }
}

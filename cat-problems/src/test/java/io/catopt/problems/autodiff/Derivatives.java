package io.catopt.problems.autodiff;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the tests ask of an objective. */
final class Derivatives {
  private Derivatives() {}

  /** Returns f, then its gradient, then its Hessian by columns. */
  static double[] everything(Objective objective, double... x) {
    double[] gradient = new double[x.length];
    double[] hessian = new double[x.length * x.length];
    double value = objective.valueAndGradient(x, gradient);
    Hessian at = objective.hessian(x);
    for (int j = 0; j < x.length; j++) {
      double[] unit = new double[x.length];
      double[] column = new double[x.length];
      unit[j] = 1;
      at.multiply(unit, column);
      System.arraycopy(column, 0, hessian, j * x.length, x.length);
    }
    return Stream.of(new double[] {value}, gradient, hessian)
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }
}

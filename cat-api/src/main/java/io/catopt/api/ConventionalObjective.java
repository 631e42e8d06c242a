package io.catopt.api;

import java.util.OptionalDouble;

/** An objective with a declared tolerance; see {@link Problem#withTolerance}. */
record ConventionalObjective(Objective objective, OptionalDouble conventionalTolerance)
    implements Objective {
  @Override
  public int dimension() {
    return objective.dimension();
  }

  @Override
  public double value(double[] x) {
    return objective.value(x);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    objective.gradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    return objective.valueAndGradient(x, gradient);
  }

  @Override
  public Hessian hessian(double[] x) {
    return objective.hessian(x);
  }

  @Override
  public OptionalDouble lipschitzConstant() {
    return objective.lipschitzConstant();
  }

  @Override
  public OptionalDouble lowerBound() {
    return objective.lowerBound();
  }

  @Override
  public long extraValues() {
    return objective.extraValues();
  }

  @Override
  public long extraGradients() {
    return objective.extraGradients();
  }
}

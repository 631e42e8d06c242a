package io.catopt.api;

import io.catopt.api.internal.Supervised;
import java.util.Optional;
import java.util.OptionalDouble;

/** An objective with a declared tolerance; see {@link Problem#withTolerance}. */
record ConventionalObjective(Objective objective, OptionalDouble conventionalTolerance)
    implements Objective, Supervised {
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
  public Optional<String> diagnose(double[] x) {
    return objective.diagnose(x);
  }

  @Override
  public void forget() {
    if (objective instanceof Supervised supervised) {
      supervised.forget();
    }
  }

  @Override
  public void checkWith(Runnable checkpoint) {
    if (objective instanceof Supervised supervised) {
      supervised.checkWith(checkpoint);
    }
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

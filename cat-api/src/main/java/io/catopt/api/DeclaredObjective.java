package io.catopt.api;

import io.catopt.api.internal.Supervised;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An objective with a tolerance and bounds that are declared for it. It is not called outside
 * those.
 */
record DeclaredObjective(Objective objective, OptionalDouble conventionalTolerance, Bounds bounds)
    implements Objective, Supervised {
  static Objective within(Objective objective, Bounds bounds) {
    Objective bare = objective;
    while (bare instanceof DeclaredObjective declared) {
      bare = declared.objective;
    }
    return new DeclaredObjective(
        bare instanceof FunctionObjective plain ? plain.within(bounds) : bare,
        objective.conventionalTolerance(),
        bounds);
  }

  @Override
  public int dimension() {
    return objective.dimension();
  }

  @Override
  public double value(double[] x) {
    return bounds.contains(x) ? objective.value(x) : Double.NaN;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    if (bounds.contains(x)) {
      objective.gradient(x, gradient);
    } else {
      Arrays.fill(gradient, Double.NaN);
    }
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    return bounds.contains(x) ? objective.valueAndGradient(x, gradient) : Double.NaN;
  }

  @Override
  public Hessian hessian(double[] x) {
    return bounds.contains(x)
        ? objective.hessian(x)
        : Hessian.ofProducts(x.length, (vector, product) -> Arrays.fill(product, Double.NaN));
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    return bounds.contains(x)
        ? objective.diagnose(x)
        : Optional.of("the point is outside the bounds");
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

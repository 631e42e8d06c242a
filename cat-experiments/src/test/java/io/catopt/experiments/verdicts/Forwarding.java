package io.catopt.experiments.verdicts;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import java.util.function.Function;

/** A wrapper as users write them: it forwards what it must, and nothing that is optional. */
public record Forwarding(Objective objective, Function<double[], Hessian> hessians)
    implements Objective {
  Forwarding(Objective objective) {
    this(objective, objective::hessian);
  }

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
  public Hessian hessian(double[] x) {
    return hessians.apply(x);
  }
}

package org.example;

import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.List;

/** A trust-region method whose radius is μ‖∇f‖. {@link Run} does the counting and the stopping. */
public final class GradientRadius extends Declared<Solver> implements SolverProvider {
  private static final Parameter<Double> GROWTH =
      Parameter.real("growth", 4, Range.above(1), "factor by which mu changes");

  /** Creates the provider. */
  public GradientRadius() {
    super(
        "gradient-radius",
        "Trust region with a radius proportional to the gradient",
        List.of(GROWTH, Parameter.SUBPROBLEM),
        GradientRadius::solver);
  }

  private static Solver solver(Settings settings) {
    double growth = settings.get(GROWTH);
    SubproblemSolver subproblems = settings.subproblemSolver();
    return (objective, start, options) ->
        Run.execute(objective, start, options, run -> iterate(run, run.open(subproblems), growth));
  }

  private static void iterate(Run run, SubproblemSolver.Session session, double growth) {
    double mu = 1;
    while (run.continues()) {
      double radius = mu * run.gradientNorm();
      Step step =
          session.solve(
              new Subproblem(run.gradient(), run.hessian(), radius, Accuracy.of(0, 0.8, 1)));
      Trial trial = run.evaluate(step.direction());
      double ratio = (trial.value() - run.value()) / step.model();
      boolean accept = ratio >= 0.1 && trial.hasFiniteGradient();
      mu = step.norm() / run.gradientNorm();
      mu = accept ? mu * growth : mu / growth;
      run.describe(radius, step.multiplier(), ratio);
      run.endIteration(trial, accept);
    }
  }
}

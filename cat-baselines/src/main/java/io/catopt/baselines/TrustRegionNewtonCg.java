package io.catopt.baselines;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Step;
import io.catopt.subproblem.TruncatedCg;
import java.util.List;

/**
 * The trust-region Newton-CG method of Curtis, Robinson, Royer and Wright (2021): truncated
 * conjugate gradients on H + 2ε_H I, which leave along any direction of curvature below −ε_H.
 *
 * <p>A run here ends at a small gradient, which is the only place where the method calls its
 * minimum-eigenvalue oracle, so there is none.
 */
record TrustRegionNewtonCg(double initialRadius, double curvatureTolerance, double zeta, double eta)
    implements Solver {
  private static final double SHRINK = 0.5;
  private static final double GROW = 2;
  private static final double NEAR_BOUNDARY = 0.75;
  private static final double MAX_RADIUS = 1e20;

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    double radius = initialRadius;
    while (run.continues()) {
      double epsilon = regularisation(run, radius);
      Step step =
          truncatedCg(
              run.gradient(), Hessians.shifted(run.hessian(), 2 * epsilon), radius, epsilon);
      Trial trial = run.evaluate(step.direction());

      double ratio = Ratios.classical(run, trial, -step.model());
      boolean accept = ratio >= eta && trial.hasFiniteGradient();
      run.describe(radius, step.multiplier(), ratio);
      run.endIteration(trial, accept);

      radius =
          !accept
              ? SHRINK * step.norm()
              : step.norm() >= NEAR_BOUNDARY * radius
                  ? Math.min(GROW * radius, MAX_RADIUS)
                  : radius;
    }
  }

  /** With {@code auto} there is no ε, and a fixed ε_H would swamp an f in small units. */
  private double regularisation(Run run, double radius) {
    if (curvatureTolerance > 0) {
      return curvatureTolerance;
    }
    double root = Math.sqrt(run.options().tolerance());
    return run.options().hasAutoTolerance()
        ? Math.min(root, root * run.gradientNorm() / radius)
        : root;
  }

  /** Returns the step with the value of the model that is not regularised. */
  private Step truncatedCg(double[] gradient, Hessian regularised, double radius, double epsilon) {
    double gradientNorm = Vectors.norm(gradient);
    Step step =
        TruncatedCg.solve(
            gradient,
            regularised,
            radius,
            epsilon,
            d -> zeta / 2 * Math.min(gradientNorm, epsilon * Vectors.norm(d)));
    return new Step(
        step.direction(), 2 * epsilon, step.model() - epsilon * step.norm() * step.norm());
  }

  /** Provides {@code tr-newton-cg}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> EPSILON =
        Parameter.real(
            "epsilon-h",
            0,
            Range.atLeast(0),
            "half the regularisation; 0 means the square root of the tolerance");
    private static final Parameter<Double> ZETA =
        Parameter.real("zeta", 0.25, Range.above(0).below(1), "accuracy of conjugate gradients")
            .alias("ζ");
    private static final Parameter<Double> ETA =
        Parameter.real("eta", 0.1, Range.above(0).below(1), "least ratio of an accepted step")
            .alias("η");

    public Provider() {
      super(
          "tr-newton-cg",
          "Regularised trust-region Newton-CG (Curtis, Robinson, Royer and Wright 2021)",
          List.of(NewtonTrustRegion.RADIUS, EPSILON, ZETA, ETA, Parameter.HESSIAN),
          s ->
              s.withHessian(
                  new TrustRegionNewtonCg(
                      s.get(NewtonTrustRegion.RADIUS), s.get(EPSILON), s.get(ZETA), s.get(ETA))));
    }
  }
}

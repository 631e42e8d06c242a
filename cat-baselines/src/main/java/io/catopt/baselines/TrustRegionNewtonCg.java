package io.catopt.baselines;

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
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.subproblem.SubproblemSolvers;
import io.catopt.subproblem.TruncatedCg;
import java.util.List;
import java.util.Optional;

/**
 * Trust-region Newton-CG of Curtis, Robinson, Royer and Wright (2021): truncated conjugate
 * gradients on H + 2ε_H I. Where they reach their limit, Lanczos looks for negative curvature. The
 * paper also does so at a small gradient, where our runs end.
 *
 * @param shortLimit whether CG has the paper's min(n + 2, 1.2n) iterations, or 10n + 20
 */
record TrustRegionNewtonCg(
    double initialRadius,
    double curvatureTolerance,
    double zeta,
    double eta,
    boolean regularises,
    boolean shortLimit)
    implements Solver {
  private static final double SHRINK = 0.5;
  private static final double GROW = 2;
  private static final double NEAR_BOUNDARY = 0.75;
  private static final double MAX_RADIUS = 1e20;
  private static final double PROBE_SHARE = 0.1;

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    double radius = initialRadius;
    while (run.continues()) {
      double epsilon = regularisation(run, radius);
      Step step = truncatedCg(run, radius, epsilon);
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
    double root = Math.sqrt(run.dependOnTolerance());
    return run.options().hasAutoTolerance()
        ? Math.min(root, root * run.gradientNorm() / radius)
        : root;
  }

  /** Returns the step with the value of the model that is not regularised. */
  private Step truncatedCg(Run run, double radius, double epsilon) {
    int n = run.dimension();
    double shift = regularises ? 2 * epsilon : 0;
    Step step =
        TruncatedCg.solve(
            run.gradient(),
            Hessians.shifted(run.hessian(), shift),
            radius,
            regularises ? epsilon : 0,
            d -> zeta / 2 * Math.min(run.gradientNorm(), epsilon * Vectors.norm(d)),
            shortLimit ? Math.min(n + 2L, (long) Math.ceil(1.2 * n)) : 10L * n + 20,
            last -> alongNegativeCurvature(run, radius, epsilon, shift).orElse(last));
    return new Step(step.direction(), shift, step.model() - shift / 2 * step.norm() * step.norm());
  }

  /** For a tiny generic gradient, the step in the unit ball lies along the least curvature. */
  private static Optional<Step> alongNegativeCurvature(
      Run run, double radius, double epsilon, double shift) {
    double[] probe = Vectors.genericUnit(run.dimension());
    Vectors.setScaled(probe, PROBE_SHARE * epsilon, probe);
    Step found;
    try {
      found =
          SubproblemSolvers.lanczos()
              .solveOnce(
                  new Subproblem(
                      probe,
                      run.hessian(),
                      1,
                      Accuracy.of(PROBE_SHARE * Vectors.norm(probe), 0.99, 1)));
    } catch (SubproblemException undecided) {
      return Optional.empty();
    }
    double curvature =
        2 * (found.model() - Vectors.dot(probe, found.direction())) / found.norm() / found.norm();
    if (!(curvature <= -epsilon / 2)) {
      return Optional.empty();
    }
    double[] step = found.direction();
    Vectors.setScaled(
        step, -Math.copySign(radius, Vectors.dot(run.gradient(), step)) / found.norm(), step);
    return Optional.of(
        new Step(
            step,
            0,
            Vectors.dot(run.gradient(), step) + (curvature + shift) * radius * radius / 2));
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

    private static final Parameter<Boolean> REGULARISE =
        Parameter.flag("regularise", true, "false gives the paper's twin, on H itself");
    private static final Parameter<String> LIMIT =
        Parameter.choice(
            "cg-limit",
            List.of("paper", "long"),
            "min(n + 2, 1.2 n) iterations of CG, or 10 n + 20");

    public Provider() {
      super(
          "tr-newton-cg",
          "Regularised trust-region Newton-CG (Curtis, Robinson, Royer and Wright 2021)",
          List.of(
              NewtonTrustRegion.RADIUS, EPSILON, ZETA, ETA, REGULARISE, LIMIT, Parameter.HESSIAN),
          s ->
              s.withHessian(
                  new TrustRegionNewtonCg(
                      s.get(NewtonTrustRegion.RADIUS),
                      s.get(EPSILON),
                      s.get(ZETA),
                      s.get(ETA),
                      s.get(REGULARISE),
                      s.get(LIMIT).equals("paper"))));
    }
  }
}

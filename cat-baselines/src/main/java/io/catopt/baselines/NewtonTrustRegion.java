package io.catopt.baselines;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.BoxedSearch;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.List;

/**
 * The classical trust-region method: Algorithm 4.1 of Nocedal and Wright, with the constants of
 * Optim.jl, which is the CAT paper's baseline.
 */
record NewtonTrustRegion(
    double initialRadius,
    double maxRadius,
    double eta,
    Accuracy accuracy,
    double forcing,
    SubproblemSolver subproblemSolver)
    implements Solver {
  static final Parameter<Double> RADIUS =
      Parameter.real("r1", 1, Range.above(0), "the first radius");

  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  @Override
  public boolean supportsBounds() {
    return true;
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.executeWithinBounds(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    BoxedSearch search = new BoxedSearch(run, run.open(subproblemSolver));
    double radius = initialRadius;
    BoldSteps bold = new BoldSteps();
    while (run.continues()) {
      Subproblem subproblem =
          new Subproblem(
              run.gradient(),
              run.hessian(),
              radius,
              accuracy.withResidual(forcing * run.gradientNorm()));
      Step step = search.solve(subproblem, null);
      if (search.wasPlain()) {
        run.certify(subproblem, step);
      }
      Trial trial = run.evaluate(step.direction());

      double ratio = Ratios.classical(run, trial, -step.model());
      boolean accept = ratio > eta && trial.hasFiniteGradient();
      run.describe(radius, step.multiplier(), ratio);
      run.endIteration(trial, accept);

      boolean grow = accept && ratio > GOOD && step.norm() >= 0.999 * accuracy.gamma2() * radius;
      bold.observe(run, grow && radius == maxRadius, step.direction());
      radius = nextRadius(radius, step, ratio, accept, grow);
    }
  }

  private double nextRadius(
      double radius, Step step, double ratio, boolean accepted, boolean grow) {
    if (!accepted) {
      return step.norm() / 4;
    }
    if (ratio < POOR) {
      return radius / 4;
    }
    return grow ? Math.min(2 * radius, maxRadius) : radius;
  }

  /** Provides {@code newton-tr}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {

    private static final Parameter<Double> MAX_RADIUS =
        Parameter.real("max-radius", 100, Range.above(0), "the largest radius");
    private static final Parameter<Double> ETA =
        Parameter.real(
                "eta",
                0.1,
                Range.atLeast(0).below(POOR),
                "a step is accepted if its ratio exceeds this")
            .alias("η");
    private static final Parameter<Double> GAMMA2 =
        Parameter.real(
                "gamma2",
                0.9999,
                Range.above(0).atMost(1),
                "fraction of the radius that a boundary step must reach")
            .alias("γ2");
    private static final Parameter<Double> FORCING =
        Parameter.real(
            "forcing",
            0,
            Range.atLeast(0).below(1),
            "subproblem residual allowed, over the gradient norm");

    public Provider() {
      super(
          "newton-tr",
          "Classical Newton trust region (Nocedal and Wright, Algorithm 4.1)",
          List.of(
              RADIUS, MAX_RADIUS, ETA, GAMMA2, FORCING, Parameter.HESSIAN, Parameter.SUBPROBLEM),
          s -> s.withHessian(solver(s)));
    }

    private static Solver solver(Settings settings) {
      settings.requireOrdered(RADIUS, MAX_RADIUS);
      return new NewtonTrustRegion(
          settings.get(RADIUS),
          settings.get(MAX_RADIUS),
          settings.get(ETA),
          Accuracy.of(0, settings.get(GAMMA2), 1),
          settings.get(FORCING),
          settings.subproblemSolver());
    }
  }
}

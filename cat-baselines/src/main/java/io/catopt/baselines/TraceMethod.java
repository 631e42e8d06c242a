package io.catopt.baselines;

import io.catopt.api.Hessians;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.RequirementException;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * TRACE, the trust region with contractions and expansions of Curtis, Robinson and Samadi (2017).
 *
 * <p>A step must lower f by η‖d‖³, and its δ/‖d‖ must not exceed a bound σ that only grows. A step
 * that fails the first contracts the region, and one that fails the second expands it.
 */
record TraceMethod(
    double initialRadius,
    double eta,
    double leastRatio,
    double mostRatio,
    double firstBound,
    double firstCap,
    double multiplierGrowth,
    double contraction,
    double expansion,
    SubproblemSolver subproblemSolver)
    implements Solver {
  private static final Accuracy TIGHT = Accuracy.of(0, 1 - 1e-9, 1);

  /** The method's equalities hold only to the accuracy of the subproblem. */
  private static final double SLACK = 1e-6;

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    SubproblemSolver.Session session = run.open(subproblemSolver);
    double radius = initialRadius;
    double cap = firstCap * initialRadius;
    double bound = firstBound > 0 ? firstBound : Math.sqrt(leastRatio * mostRatio);
    boolean contracted = false;
    while (run.continues()) {
      Subproblem subproblem = new Subproblem(run.gradient(), run.hessian(), radius, TIGHT);
      Step step = session.solve(subproblem);
      run.certify(subproblem, step);
      double stiffness = step.multiplier() / step.norm();
      bound = contracted ? Math.max(bound, stiffness) : bound;
      Trial trial = run.evaluate(step.direction());

      double required = eta * Math.pow(step.norm(), 3);
      double ratio = eta * Ratios.classical(run, trial, required);
      boolean admissible = stiffness <= bound * (1 + SLACK) || step.norm() >= cap * (1 - SLACK);
      contracted =
          !Ratios.fallsBy(required, run, trial) || (admissible && !trial.hasFiniteGradient());
      run.describe(radius, step.multiplier(), ratio);
      run.endIteration(trial, admissible && !contracted);

      if (contracted
          && step.multiplier() > 0
          && trial.value() - run.value() <= (1 - SLACK) * step.model()) {
        // Only the cubic test refused a step as good as its model, so f may have no bottom.
        run.probeUnbounded(step.direction());
      }
      if (contracted) {
        radius = run.continues() ? contract(run, session, step) : radius;
      } else if (admissible) {
        cap = Math.max(cap, expansion * step.norm());
        radius = Math.min(cap, Math.max(radius, expansion * step.norm()));
        bound = Math.max(bound, stiffness);
      } else {
        radius = Math.min(cap, step.multiplier() / bound);
      }
    }
  }

  /** Returns the length of the step for a larger multiplier, chosen so that δ/‖d‖ grows enough. */
  private double contract(Run run, SubproblemSolver.Session session, Step failed) {
    DoubleUnaryOperator lengthAt =
        shift ->
            session
                .solve(
                    new Subproblem(
                        run.gradient(),
                        Hessians.shifted(run.hessian(), shift),
                        2 * failed.norm(),
                        TIGHT))
                .norm();
    double low = failed.multiplier();
    if (low >= leastRatio * failed.norm()) {
      return Math.max(lengthAt.applyAsDouble(multiplierGrowth * low), contraction * failed.norm());
    }
    double high = low + Math.sqrt(leastRatio * run.gradientNorm());
    double shift = high;
    double length = lengthAt.applyAsDouble(shift);
    for (int k = 0;
        k < 100 && (shift > mostRatio * length || (k > 0 && shift < leastRatio * length));
        k++) {
      if (shift > mostRatio * length) {
        high = shift;
      } else {
        low = shift;
      }
      shift = (low + high) / 2;
      length = lengthAt.applyAsDouble(shift);
    }
    return length;
  }

  /** Provides {@code trace}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> ETA =
        Parameter.real(
                "eta", 1e-8, Range.above(0).below(1), "least reduction of f over the cubed step")
            .alias("η");
    private static final Parameter<Double> LEAST =
        Parameter.real(
            "sigma-low",
            1e-4,
            Range.above(0),
            "least multiplier over step length after a contraction");
    private static final Parameter<Double> MOST =
        Parameter.real(
            "sigma-high",
            1e4,
            Range.above(0),
            "most multiplier over step length that a contraction jumps to");

    private static final Parameter<Double> BOUND =
        Parameter.real(
            "sigma0",
            0,
            Range.atLeast(0),
            "the first bound on multiplier over step length; 0 means the geometric mean of those"
                + " two");
    private static final Parameter<Double> CAP =
        Parameter.real("cap", 100, Range.atLeast(1), "the first cap on the radius, over r1");
    private static final Parameter<Double> GROWTH =
        Parameter.real(
            "gamma-lambda", 2, Range.above(1), "factor on the multiplier in a contraction");
    private static final Parameter<Double> CONTRACTION =
        Parameter.real(
            "gamma-c",
            0.5,
            Range.above(0).below(1),
            "least share of the step that a contraction leaves");
    private static final Parameter<Double> EXPANSION =
        Parameter.real("gamma-e", 2, Range.above(1), "factor from an accepted step to the radius");

    public Provider() {
      super(
          "trace",
          "Trust region with contractions and expansions (Curtis, Robinson and Samadi 2017)",
          List.of(
              NewtonTrustRegion.RADIUS,
              ETA,
              LEAST,
              MOST,
              BOUND,
              CAP,
              GROWTH,
              CONTRACTION,
              EXPANSION,
              Parameter.HESSIAN,
              Parameter.SUBPROBLEM),
          s -> {
            s.requireOrdered(LEAST, MOST);
            if (!s.subproblemSolver().certifies()) {
              throw new RequirementException(
                  "this method needs a subproblem solver that gives the multiplier");
            }
            return s.withHessian(
                new TraceMethod(
                    s.get(NewtonTrustRegion.RADIUS),
                    s.get(ETA),
                    s.get(LEAST),
                    s.get(MOST),
                    s.get(BOUND),
                    s.get(CAP),
                    s.get(GROWTH),
                    s.get(CONTRACTION),
                    s.get(EXPANSION),
                    s.subproblemSolver()));
          });
    }
  }
}

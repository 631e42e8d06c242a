package io.catopt.baselines;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.subproblem.Definiteness;
import java.util.List;

/**
 * The adaptive universal trust-region method of Jiang, He, Zhang, Ge, Jiang and Ye
 * (arXiv:2311.11489), as Hamad and Hinder restate it and with the constants of their comparison.
 * The radius and a regularisation both go by ‖g‖^½ and a penalty ρ. Every try counts as an
 * iteration.
 */
record UniversalTrustRegion(
    double firstPenalty,
    double leastPenalty,
    double eta,
    double xi,
    double increase,
    double decrease,
    SubproblemSolver subproblemSolver)
    implements Solver {
  private static final double GAMMA1 = 0.01;
  private static final Accuracy ACCURACY = Accuracy.of(0, 0.8, 0.5);
  private static final int MOST_TRIES = 100;

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    SubproblemSolver.Session session = run.open(subproblemSolver);
    try (Definiteness definite = new Definiteness(run.meter())) {
      double penalty = firstPenalty;
      BoldSteps bold = new BoldSteps();
      for (int tries = 1; run.continues(); tries++) {
        double norm = run.gradientNorm();
        double root = Math.sqrt(norm);
        double threshold = penalty * root;
        Hessian hessian = run.hessian();
        boolean curved = definite.holds(hessian, -threshold) || !definite.holds(hessian, threshold);
        double radius = Math.max(Double.MIN_NORMAL, root / penalty / (curved ? 2 : 4));
        Subproblem subproblem =
            new Subproblem(
                run.gradient(),
                curved ? hessian : Hessians.shifted(hessian, threshold),
                radius,
                ACCURACY.withResidual(GAMMA1 * norm));
        Step step = session.solve(subproblem);
        run.certify(subproblem, step);
        Trial trial = run.evaluate(step.direction());
        boolean accept =
            Ratios.fallsBy(0, run, trial)
                && trial.hasFiniteGradient()
                && (Ratios.fallsBy(eta * norm * root / penalty, run, trial)
                    || trial.gradientNorm() <= xi * norm);
        run.describe(radius, step.multiplier() + (curved ? 0 : threshold), Double.NaN);
        run.endIteration(trial, accept);
        bold.observe(run, accept && penalty == leastPenalty, step.direction());
        penalty = accept ? Math.max(leastPenalty, penalty / decrease) : increase * penalty;
        tries = accept ? 0 : tries;
        if (tries == MOST_TRIES) {
          run.stall(MOST_TRIES + " steps in a row were rejected");
        }
      }
    }
  }

  /** Provides {@code utr}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> FIRST =
        Parameter.real("rho0", 1, Range.above(0), "the first penalty").alias("ρ0");
    private static final Parameter<Double> LEAST =
        Parameter.real("rho-min", 1e-5, Range.above(0), "the least penalty");
    private static final Parameter<Double> ETA =
        Parameter.real(
                "eta",
                29.0 / 1200,
                Range.above(0).below(1.0 / 32),
                "least fall of f, over |g|^(3/2)/rho")
            .alias("η");
    private static final Parameter<Double> XI =
        Parameter.real(
                "xi",
                0.5,
                Range.above(0.25).below(1),
                "a fall of the gradient by this factor is enough too")
            .alias("ξ");
    private static final Parameter<Double> INCREASE =
        Parameter.real("mu1", 2.25, Range.above(1), "factor on the penalty after a failure");
    private static final Parameter<Double> DECREASE =
        Parameter.real("mu2", 1.75, Range.atLeast(1), "its divisor after a success");

    public Provider() {
      super(
          "utr",
          "Universal trust region (Jiang, He, Zhang, Ge, Jiang and Ye 2023)",
          List.of(
              FIRST,
              LEAST,
              ETA,
              XI,
              INCREASE,
              DECREASE,
              Parameter.HESSIAN,
              Parameter.SUBPROBLEM.withDefault("hamad-hinder")),
          s ->
              s.withHessian(
                  new UniversalTrustRegion(
                      s.get(FIRST),
                      s.get(LEAST),
                      s.get(ETA),
                      s.get(XI),
                      s.get(INCREASE),
                      s.get(DECREASE),
                      s.subproblemSolver())));
    }
  }
}

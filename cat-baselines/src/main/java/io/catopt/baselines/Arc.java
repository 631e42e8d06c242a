package io.catopt.baselines;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.RequirementException;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Step;
import io.catopt.subproblem.CubicSolver;
import java.util.List;

/**
 * Adaptive regularisation with cubics: Algorithm 2.1 of Cartis, Gould and Toint (2011), with their
 * g-rule ‖∇m(d)‖ ≤ min(κ, ‖g‖^½)‖g‖ for the subproblem.
 *
 * <p>The algorithm leaves σ's update free within intervals. Ours takes min(σ/10, ‖g‖) after a very
 * successful step, and after a failure the σ that would have predicted f there, kept within 2σ and
 * 100σ.
 */
record Arc(
    double initialWeight,
    double eta1,
    double eta2,
    double decrease,
    double maxIncrease,
    double kappa,
    boolean stepRule,
    double leastWeight,
    CubicSolver cubicSolver)
    implements Solver {
  private static final double LEAST_INCREASE = 2;

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    try (CubicSolver.Session session = cubicSolver.open(run.dimension(), run.meter())) {
      double weight = initialWeight;
      while (run.continues()) {
        double gradientNorm = run.gradientNorm();
        Step step = solve(session, run, weight);
        Trial trial = run.evaluate(step.direction());

        double ratio = Ratios.classical(run, trial, -Cubics.model(step));
        boolean accept = ratio >= eta1 && trial.hasFiniteGradient();
        double fitted = Cubics.fittedWeight(run.value(), step, trial);
        run.describe(Double.NaN, step.multiplier(), ratio);
        run.endIteration(trial, accept);

        if (!accept) {
          weight = Math.max(LEAST_INCREASE * weight, Math.min(fitted, maxIncrease * weight));
        } else if (ratio > eta2) {
          weight = Math.max(Math.min(decrease * weight, gradientNorm), leastWeight);
        }
      }
    }
  }

  /** The s-rule's bound depends on the step, so the solve is repeated until the two agree. */
  private Step solve(CubicSolver.Session session, Run run, double weight) {
    double norm = run.gradientNorm();
    double share = stepRule ? kappa : Math.min(kappa, Math.sqrt(norm));
    Step step = session.solve(run.gradient(), run.hessian(), weight, share * norm);
    while (stepRule && share > step.norm()) {
      share = step.norm() / 2;
      step = session.solve(run.gradient(), run.hessian(), weight, share * norm);
    }
    return step;
  }

  /** Provides {@code arc}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {

    private static final Parameter<Double> DECREASE =
        Parameter.real(
            "decrease",
            0.1,
            Range.above(0).atMost(1),
            "factor on the weight after a very successful step");
    private static final Parameter<Double> INCREASE =
        Parameter.real(
            "max-increase",
            100,
            Range.atLeast(LEAST_INCREASE),
            "largest factor on the weight after a failure");
    private static final Parameter<Double> KAPPA =
        Parameter.real(
                "kappa",
                1e-4,
                Range.atLeast(0).below(1),
                "largest relative residual of a subproblem")
            .alias("κ");
    private static final Parameter<String> RULE =
        Parameter.choice(
            "rule", List.of("g", "s"), "the relative residual is also at most |g|^(1/2), or |d|");
    private static final Parameter<String> UPDATE =
        Parameter.choice(
            "update",
            List.of("fitted", "2011"),
            "ours, or that of the 2011 experiments, which is decrease=1,max-increase=2");

    public Provider() {
      super(
          "arc",
          "Adaptive cubic regularisation (Cartis, Gould and Toint 2011), with our update of the"
              + " weight",
          List.of(
              Cubics.INITIAL_WEIGHT,
              Cubics.ETA1,
              Cubics.ETA2,
              DECREASE,
              INCREASE,
              KAPPA,
              RULE,
              UPDATE,
              Parameter.HESSIAN,
              CubicSolver.CHOICE),
          s -> s.withHessian(solver(s)));
    }

    private static Solver solver(Settings settings) {
      settings.requireOrdered(Cubics.ETA1, Cubics.ETA2);
      boolean original = settings.get(UPDATE).equals("2011");
      if (original && (settings.has(DECREASE) || settings.has(INCREASE))) {
        throw new RequirementException(
            "update=2011 fixes decrease and max-increase; leave them out");
      }
      return new Arc(
          settings.get(Cubics.INITIAL_WEIGHT),
          settings.get(Cubics.ETA1),
          settings.get(Cubics.ETA2),
          original ? 1 : settings.get(DECREASE),
          original ? LEAST_INCREASE : settings.get(INCREASE),
          settings.get(KAPPA),
          settings.get(RULE).equals("s"),
          original ? Math.ulp(1.0) : Cubics.LEAST_WEIGHT,
          CubicSolver.named(settings.get(CubicSolver.CHOICE)));
    }
  }
}

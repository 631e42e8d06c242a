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
        Step step =
            session.solve(
                run.gradient(),
                run.hessian(),
                weight,
                Math.min(kappa, Math.sqrt(gradientNorm)) * gradientNorm);
        Trial trial = run.evaluate(step.direction());

        double ratio = Ratios.classical(run, trial, -Cubics.model(step));
        boolean accept = ratio >= eta1 && trial.hasFiniteGradient();
        double fitted = Cubics.fittedWeight(run.value(), step, trial);
        run.describe(Double.NaN, step.multiplier(), ratio);
        run.endIteration(trial, accept);

        if (!accept) {
          weight = Math.max(LEAST_INCREASE * weight, Math.min(fitted, maxIncrease * weight));
        } else if (ratio > eta2) {
          weight = Math.max(Math.min(decrease * weight, gradientNorm), Cubics.LEAST_WEIGHT);
        }
      }
    }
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
                "kappa", 1e-4, Range.atLeast(0).below(1), "relative residual allowed by the g-rule")
            .alias("κ");

    public Provider() {
      super(
          "arc",
          "Adaptive cubic regularisation with the g-rule (Cartis, Gould and Toint 2011)",
          List.of(
              Cubics.INITIAL_WEIGHT,
              Cubics.ETA1,
              Cubics.ETA2,
              DECREASE,
              INCREASE,
              KAPPA,
              Parameter.HESSIAN,
              CubicSolver.CHOICE),
          s -> s.withHessian(solver(s)));
    }

    private static Solver solver(Settings settings) {
      settings.requireOrdered(Cubics.ETA1, Cubics.ETA2);
      return new Arc(
          settings.get(Cubics.INITIAL_WEIGHT),
          settings.get(Cubics.ETA1),
          settings.get(Cubics.ETA2),
          settings.get(DECREASE),
          settings.get(INCREASE),
          settings.get(KAPPA),
          CubicSolver.named(settings.get(CubicSolver.CHOICE)));
    }
  }
}

package io.catopt.baselines;

import io.catopt.api.InputException;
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
import io.catopt.api.subproblem.Step;
import io.catopt.subproblem.CubicSolver;
import java.util.List;

/**
 * Cubic regularisation of Newton's method. Each step minimises M(d) + L‖d‖³/6.
 *
 * <p>With L known, every step is taken (Nesterov and Polyak 2006). The adaptive version doubles its
 * estimate of L until the model bounds f at the step, and halves it afterwards (Grapiglia and
 * Nesterov 2017).
 */
record CubicNewton(
    double initialWeight,
    double lipschitz,
    boolean adaptive,
    double leastWeight,
    CubicSolver cubicSolver)
    implements Solver {
  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    double weight =
        adaptive
            ? initialWeight
            : (lipschitz > 0
                    ? lipschitz
                    : objective
                        .lipschitzConstant()
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "crn needs L, and this problem declares none; set L, or leave"
                                        + " adaptive on")))
                / 2;
    return Run.execute(objective, start, options, run -> iterate(run, weight));
  }

  private void iterate(Run run, double firstWeight) {
    try (CubicSolver.Session session = cubicSolver.open(run.dimension(), run.meter())) {
      double weight = firstWeight;
      while (run.continues()) {
        Step step = session.solve(run.gradient(), run.hessian(), weight, 0);
        Trial trial = run.evaluate(step.direction());

        double ratio = Ratios.classical(run, trial, -Cubics.model(step));
        double required = adaptive ? -Cubics.model(step) * (1 - Cubics.MODEL_ROUNDING) : 0;
        boolean accept = Ratios.fallsBy(required, run, trial) && trial.hasFiniteGradient();
        run.describe(Double.NaN, step.multiplier(), ratio);
        run.endIteration(trial, accept);

        if (adaptive) {
          weight = accept ? Math.max(weight / 2, leastWeight) : 2 * weight;
        } else if (!accept) {
          run.stall("a step did not lower f, so L = " + 2 * weight + " may be too small");
        }
      }
    }
  }

  /** Provides {@code crn}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> LIPSCHITZ =
        Parameter.real(
            "L",
            0,
            Range.atLeast(0),
            "the Hessian's Lipschitz constant, if known; 0 means not given");
    private static final Parameter<Boolean> ADAPTIVE =
        Parameter.flag(
            "adaptive", true, "estimate L unless it is given; if false, take the problem's own");

    private static final Parameter<Double> LEAST_WEIGHT =
        Parameter.real(
            "sigma-min",
            Cubics.LEAST_WEIGHT,
            Range.above(0),
            "the weight is never halved below this");

    public Provider() {
      super(
          "crn",
          "Cubic Newton with L given (Nesterov and Polyak) or adaptive (Grapiglia and Nesterov)",
          List.of(
              LIPSCHITZ,
              ADAPTIVE,
              Cubics.INITIAL_WEIGHT,
              LEAST_WEIGHT,
              Parameter.HESSIAN,
              CubicSolver.CHOICE),
          s ->
              s.withHessian(
                  new CubicNewton(
                      s.get(Cubics.INITIAL_WEIGHT),
                      s.get(LIPSCHITZ),
                      s.get(ADAPTIVE) && s.get(LIPSCHITZ) == 0,
                      s.get(LEAST_WEIGHT),
                      CubicSolver.named(s.get(CubicSolver.CHOICE)))));
    }
  }
}

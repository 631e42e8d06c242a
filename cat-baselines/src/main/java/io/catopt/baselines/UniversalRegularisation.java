package io.catopt.baselines;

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
 * ARp with p = 2 and r = 3: the universal method of Cartis, Gould and Toint (2019).
 *
 * <p>It differs from ARC in three ways. The ratio is to the Taylor model, without the cubic term.
 * The subproblem stops at ‖∇m(d)‖ ≤ θ‖d‖². And a step must be long enough: σ‖d‖² ≥ α‖∇f(x + d)‖.
 */
record UniversalRegularisation(
    double initialWeight,
    double eta1,
    double eta2,
    double alpha,
    double theta,
    CubicSolver cubicSolver)
    implements Solver {
  private static final double INCREASE = 2;
  private static final double DECREASE = 0.5;
  private static final double FIRST_RESIDUAL = 1e-4;

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    try (CubicSolver.Session session = cubicSolver.open(run.dimension(), run.meter())) {
      double weight = initialWeight;
      while (run.continues()) {
        Step step = solve(session, run, weight);
        Trial trial = run.evaluateWithGradient(step.direction());

        double ratio = Ratios.classical(run, trial, -step.model());
        boolean accept =
            (ratio >= eta1 && step.multiplier() * step.norm() >= alpha * trial.gradientNorm())
                || run.isStationary(trial.gradientNorm());
        run.describe(Double.NaN, step.multiplier(), ratio);
        run.endIteration(trial, accept);

        weight =
            !accept
                ? INCREASE * weight
                : ratio >= eta2 ? Math.max(DECREASE * weight, Cubics.LEAST_WEIGHT) : weight;
      }
    }
  }

  /** The residual allowed depends on the step, so it is guessed, and tightened while too large. */
  private Step solve(CubicSolver.Session session, Run run, double weight) {
    double residual = FIRST_RESIDUAL * run.gradientNorm();
    while (true) {
      Step step = session.solve(run.gradient(), run.hessian(), weight, residual);
      double allowed = theta * step.norm() * step.norm();
      if (!(residual > allowed)) {
        return step;
      }
      residual = allowed / 2;
    }
  }

  /** Provides {@code arp}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> ALPHA =
        Parameter.real(
                "alpha",
                1e-4,
                Range.above(0).atMost(1.0 / 3),
                "how long a step must be against the new gradient")
            .alias("α");
    private static final Parameter<Double> RESIDUAL =
        Parameter.real(
            "residual",
            1e-2,
            Range.atLeast(0),
            "subproblem residual allowed, over the squared step");

    public Provider() {
      super(
          "arp",
          "Universal regularisation with p = 2 (Cartis, Gould and Toint 2019)",
          List.of(
              Cubics.INITIAL_WEIGHT,
              Cubics.ETA1,
              Cubics.ETA2,
              ALPHA,
              RESIDUAL,
              Parameter.HESSIAN,
              CubicSolver.CHOICE),
          s -> {
            s.requireOrdered(Cubics.ETA1, Cubics.ETA2);
            return s.withHessian(
                new UniversalRegularisation(
                    s.get(Cubics.INITIAL_WEIGHT),
                    s.get(Cubics.ETA1),
                    s.get(Cubics.ETA2),
                    s.get(ALPHA),
                    s.get(RESIDUAL),
                    CubicSolver.named(s.get(CubicSolver.CHOICE))));
          });
    }
  }
}

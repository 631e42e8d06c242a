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
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * ARCqK, of Dussault, Migot and Orban (2023), as their code runs it. Of the steps for a fixed set
 * of shifts it takes the one nearest to ‖d‖ = αλ, where α is 1/σ. A rejected step is followed by
 * that of a larger shift, with no new products.
 */
record ShiftedArc(double firstAlpha) implements Solver {
  private static final double ACCEPTED = 0.1;
  private static final double VERY_GOOD = 0.75;
  private static final double GROWTH = 5;
  private static final double SHRINKAGE = 10;

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    double alpha = firstAlpha;
    BoldSteps bold = new BoldSteps();
    List<Step> steps = List.of();
    Optional<Step> next = Optional.empty();
    while (run.continues()) {
      if (steps.isEmpty()) {
        steps = ShiftedSystems.solve(run.hessian(), run.gradient(), alpha);
        next = nearest(steps, alpha);
      }
      if (next.isEmpty()) {
        run.stall("no shift up to 1e20 gives a step that is short enough");
        return;
      }
      Step step = next.get();
      Trial trial = run.evaluate(step.direction());
      double ratio = Ratios.classical(run, trial, -step.model());
      boolean accept = ratio >= ACCEPTED && trial.hasFiniteGradient();
      run.describe(Double.NaN, step.multiplier(), ratio);
      run.endIteration(trial, accept);
      boolean veryGood = accept && ratio > VERY_GOOD;
      bold.observe(
          run, veryGood && step.multiplier() == ShiftedSystems.LEAST_SHIFT, step.direction());
      if (accept) {
        alpha = veryGood ? Math.min(GROWTH * alpha, Double.MAX_VALUE) : alpha;
        steps = List.of();
      } else {
        double most = alpha / SHRINKAGE;
        next =
            steps.stream()
                .filter(
                    other ->
                        other.multiplier() > step.multiplier()
                            && other.norm() <= most * other.multiplier())
                .findFirst();
        alpha = next.map(other -> other.norm() / other.multiplier()).orElse(most);
      }
    }
  }

  private static Optional<Step> nearest(List<Step> steps, double alpha) {
    return steps.stream()
        .min(Comparator.comparingDouble(step -> Math.abs(alpha * step.multiplier() - step.norm())));
  }

  /** Provides {@code arcqk}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> ALPHA =
        Parameter.real("alpha0", 10, Range.above(0), "the first 1/sigma").alias("α0");

    public Provider() {
      super(
          "arcqk",
          "ARC by many shifted systems at once (Dussault, Migot and Orban 2023); matrix-free",
          List.of(ALPHA, Parameter.HESSIAN),
          s -> s.withHessian(new ShiftedArc(s.get(ALPHA))));
    }
  }
}

package io.catopt.baselines;

import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Step;
import io.catopt.subproblem.CubicSolver;

/** What the methods with the model M(d) + σ‖d‖³/3 share. */
final class Cubics {
  static final Parameter<Double> INITIAL_WEIGHT =
      Parameter.real("sigma0", 1, Range.above(0), "the first weight of the cubic term").alias("σ0");

  static final Parameter<Double> ETA1 =
      Parameter.real("eta1", 0.1, Range.above(0).below(1), "least ratio of an accepted step")
          .alias("η1");
  static final Parameter<Double> ETA2 =
      Parameter.real("eta2", 0.9, Range.above(0).below(1), "ratio above which the weight falls")
          .alias("η2");
  static final double LEAST_WEIGHT = 1e-16;

  /** By this fraction f may exceed a model that bounds it in exact arithmetic. */
  static final double MODEL_ROUNDING = 1e-6;

  private Cubics() {}

  /** Returns the cubic model's value at a step from a {@link CubicSolver}. */
  static double model(Step step) {
    return step.model() + step.multiplier() * step.norm() * step.norm() / 3;
  }

  /**
   * Returns the σ with which the model would have matched f at the trial point; ∞ outside f's
   * domain.
   */
  static double fittedWeight(double value, Step step, Trial trial) {
    double fitted = 3 * (trial.value() - value - step.model()) / Math.pow(step.norm(), 3);
    return Double.isNaN(fitted) ? Double.POSITIVE_INFINITY : fitted;
  }
}

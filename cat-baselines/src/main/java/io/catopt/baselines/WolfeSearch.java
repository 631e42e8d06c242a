package io.catopt.baselines;

import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;

/** Finds a step length that meets the weak Wolfe conditions, by bracketing and interpolation. */
final class WolfeSearch {
  private static final double DECREASE = 1e-4;
  private static final double CURVATURE = 0.9;
  private static final double EXTRAPOLATION = 4;
  private static final double LONGEST = 1e6;
  private static final int MAX_TRIALS = 60;

  /** The last trial, and whether it lowered f enough to be taken. */
  record Outcome(Trial trial, boolean decreased) {}

  private WolfeSearch() {}

  /** Searches from length 1, and scales {@code step} to the length of the last trial. */
  static Outcome along(Run run, double[] step, boolean strong) {
    double[] direction = step.clone();
    double slope = Vectors.dot(run.gradient(), direction);
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int trials = 1; ; trials++) {
      Vectors.setScaled(step, length, direction);
      // Where a bound bends the path, a sufficient decrease is all that is asked.
      boolean bent = run.bounds().clip(run.point(), step);
      double promised = bent ? -Vectors.dot(run.gradient(), step) : -length * slope;
      Trial trial = run.evaluate(step);
      boolean decreased =
          Ratios.classical(run, trial, promised) >= DECREASE && trial.hasFiniteGradient();
      double slopeThere = decreased ? Vectors.dot(trial.fullGradient(), direction) : Double.NaN;
      boolean overshot = strong && slopeThere > -CURVATURE * slope;
      if (trials == MAX_TRIALS
          || (decreased && bent)
          || (decreased && !overshot && (length >= LONGEST || slopeThere >= CURVATURE * slope))) {
        return new Outcome(trial, decreased);
      }
      if (decreased && !overshot) {
        low = length;
      } else {
        high = length;
      }
      // The minimiser of the parabola through f(0), f′(0) and this value; NaN outside f's domain.
      double fitted =
          -slope * length * length / (2 * (trial.value() - run.value() - slope * length));
      length =
          Double.isInfinite(high)
              ? EXTRAPOLATION * low
              : low == 0 && fitted < high / 2 ? Math.max(fitted, high / 10) : (low + high) / 2;
    }
  }
}

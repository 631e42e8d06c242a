package io.catopt.core;

import io.catopt.api.internal.Sizes;
import io.catopt.api.part.Attempt;
import io.catopt.api.part.RadiusRule;

/**
 * One run's radius under {@code fit-radius}. The fixed factors of the 2024 rule make every second
 * step of a hard problem fail. Where that is dear, this takes the length at which the model's
 * relative error, growing as the square of the length, would be {@link #ERROR}.
 *
 * <p>Beside a steep wall the error grows far faster. So once a step has failed, a fall beyond the
 * model's counts as an error too, and the radius comes back to the failed length only by degrees.
 */
final class FittedRadius implements RadiusRule {
  private static final double ERROR = 0.3;
  private static final double LEAST_GROWTH = 1.5;

  /** After a failure, the radius grows faster than that only up to this share of its length. */
  private static final double FIRST_CEILING = 0.35;

  /** The k-th success in a row raises that ceiling by the k-th power of this. */
  private static final double RECOVERY = 1.3;

  private final Radii.Kept plain;
  private boolean hasFailed;
  private double ceiling = Double.POSITIVE_INFINITY;
  private int successes;

  FittedRadius(Radii.Kept plain) {
    this.plain = plain;
  }

  @Override
  public double next(Attempt attempt, double ratio, boolean accepted) {
    if (attempt.direction().length <= Sizes.SMALL || ratio == Double.NEGATIVE_INFINITY) {
      return plain.next(attempt, ratio, accepted);
    }
    double length = attempt.stepNorm();
    double error = 1 - attempt.reduction() / attempt.predictedReduction();
    if (ratio >= plain.beta()) {
      double fitted = Math.min(factor(hasFailed ? Math.abs(error) : error) * length, ceiling);
      ceiling *= Math.pow(RECOVERY, ++successes);
      return Math.max(
          Math.min(plain.omega2() * length, Math.max(LEAST_GROWTH * length, fitted)),
          plain.keeps() ? attempt.radius() : 0);
    }
    // A Gauss–Newton step is damped, and its length is in other units than the Hessian's.
    if (!attempt.isGaussNewton()) {
      hasFailed = true;
      ceiling = Math.max(FIRST_CEILING * length, Double.MIN_NORMAL);
      successes = 0;
    }
    return plain.shrinksFromStep()
        ? Math.min(0.5, Math.max(1 / plain.omega1(), factor(error))) * length
        : plain.next(attempt, ratio, accepted);
  }

  private double factor(double error) {
    return error > 0 ? Math.min(Math.sqrt(ERROR / error), plain.omega2()) : plain.omega2();
  }
}

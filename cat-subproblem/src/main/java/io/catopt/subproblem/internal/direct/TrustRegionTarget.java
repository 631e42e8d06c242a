package io.catopt.subproblem.internal.direct;

import io.catopt.api.subproblem.Accuracy;

/** The target of (6a–d). It aims at the middle of [γ2 r, r], so most estimates land inside. */
public record TrustRegionTarget(double radius, Accuracy accuracy) implements StepTarget {
  /** Lets γ2 = 1 be met in floating point. */
  private static final double SLACK = 1e-13;

  @Override
  public double aim(double shift) {
    return 0.5 * (1 + accuracy.gamma2()) * radius;
  }

  @Override
  public double shiftForLinear(double gradientNorm) {
    return gradientNorm / aim(0);
  }

  @Override
  public double shiftFor(double pole, double weight) {
    return pole + weight / aim(0);
  }

  @Override
  public double multiplier(double fitted, double length) {
    return Math.max(0, fitted);
  }

  @Override
  public boolean fits(double multiplier, double length) {
    return length <= radius * (1 + SLACK)
        && (multiplier == 0 || length >= accuracy.gamma2() * radius * (1 - SLACK));
  }

  @Override
  public double residual() {
    return accuracy.residual();
  }

  @Override
  public boolean allowsSubspace() {
    return accuracy.allowsSubspace() && accuracy.residual() > 0;
  }

  @Override
  public boolean prefersFactor() {
    return accuracy.prefersFactor();
  }

  @Override
  public double decreaseFraction() {
    return accuracy.gamma3();
  }

  /** Keeps to the middle half of [γ2 r, r], which leaves room for the scale to be a little off. */
  @Override
  public StepTarget exactly(double scale) {
    double high = (3 + accuracy.gamma2()) / 4;
    return new TrustRegionTarget(
        scale * high * radius,
        Accuracy.of(0, Math.min(1, (1 + 3 * accuracy.gamma2()) / 4 / high), 1));
  }
}

package io.catopt.subproblem.internal.direct;

/** The minimiser of M(d) + σ‖d‖³/3, which is d(δ) for δ = σ‖d‖. */
public record CubicTarget(double weight, double residual) implements StepTarget {
  @Override
  public double aim(double shift) {
    return shift / weight;
  }

  @Override
  public double shiftForLinear(double gradientNorm) {
    return Math.sqrt(weight) * Math.sqrt(gradientNorm);
  }

  @Override
  public double shiftFor(double pole, double numerator) {
    double linear = shiftForLinear(numerator);
    double root = Math.hypot(pole / 2, linear);
    return pole >= 0 ? root + pole / 2 : linear * (linear / (root - pole / 2));
  }

  @Override
  public double multiplier(double fitted, double length) {
    return weight * length;
  }

  @Override
  public boolean fits(double multiplier, double length) {
    return length > 0;
  }

  /** Above 2/3, so that the cubic model falls by a multiple of σ‖d‖³. */
  @Override
  public double decreaseFraction() {
    return 0.9;
  }

  @Override
  public StepTarget exactly(double scale) {
    return new CubicTarget(weight / scale, 0);
  }
}

package io.catopt.api;

import java.util.Locale;

/** The test that ended a run, with its figure and its threshold. Immutable. */
public final class Criterion {
  private final String name;
  private final double figure;
  private final double threshold;

  private Criterion(String name, double figure, double threshold) {
    this.name = name;
    this.figure = figure;
    this.threshold = threshold;
  }

  /** Returns the test of a numeric tolerance, {@code gradient_norm}. */
  public static Criterion gradientNorm(double norm, double tolerance) {
    return new Criterion("gradient_norm", norm, tolerance);
  }

  /** Returns {@code newton_step}: the largest |d_i|/|x_i| of Newton's step d. */
  public static Criterion newtonStep(double relativeStep, double threshold) {
    return new Criterion("newton_step", relativeStep, threshold);
  }

  /** Returns {@code predicted_decrease}: what Newton's step would gain, against f's rounding. */
  public static Criterion predictedDecrease(double decrease, double rounding) {
    return new Criterion("predicted_decrease", decrease, rounding);
  }

  /** Returns the test's name, as in {@code solve --json}. Later versions may add names. */
  public String name() {
    return name;
  }

  /** Returns what was measured. */
  public double figure() {
    return figure;
  }

  /** Returns the most that passes. */
  public double threshold() {
    return threshold;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s %.3g <= %.3g", name, figure, threshold);
  }
}

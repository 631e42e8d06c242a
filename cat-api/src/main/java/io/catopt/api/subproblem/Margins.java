package io.catopt.api.subproblem;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How far a step is within each of (6a–d): the right side less the left, made relative. Negative
 * means outside.
 *
 * <p>With s = ‖H‖‖d‖ + ‖g‖, (6a) is relative to s, (6b) and (6c) to r, and (6d) to s‖d‖. Neither γ1
 * = 0 nor γ2 = 1 can hold exactly in floating point, so a condition holds if its margin is at least
 * −{@link #ALLOWANCE}. For (6a) that is a backward error: the step is exact for an H and a g
 * changed by that fraction. ‖H‖ is estimated from below, which errs on the strict side.
 */
public final class Margins {
  /** The relative allowance for rounding. */
  public static final double ALLOWANCE = 1e-11;

  private final double[] margins;

  private Margins(double... margins) {
    this.margins = margins;
  }

  /** Measures a step from d and δ alone, trusting nothing else that its solver says. */
  public static Margins of(Subproblem subproblem, Step step) {
    Accuracy accuracy = subproblem.accuracy();
    double radius = subproblem.radius();
    double length = step.norm();
    double multiplier = step.multiplier();
    double scale =
        Vectors.estimateNorm(subproblem.hessian()) * length + Vectors.norm(subproblem.gradient());
    double complementarity =
        multiplier > 0 ? length / radius - accuracy.gamma2() : multiplier == 0 ? 1 : -1;
    double decrease =
        -0.5 * accuracy.gamma3() * multiplier * length * length
            - subproblem.model(step.direction());
    return new Margins(
        relative(accuracy.residual() - subproblem.residual(step), scale),
        complementarity,
        1 - length / radius,
        relative(decrease, scale * length));
  }

  private static double relative(double slack, double scale) {
    return slack == 0 ? 0 : slack / scale;
  }

  /** Returns one condition's margin. */
  public double margin(Condition condition) {
    return margins[List.of(Condition.values()).indexOf(condition)];
  }

  /** Returns the conditions that do not hold. A NaN margin is one of them. */
  public List<Condition> violated() {
    return Stream.of(Condition.values()).filter(c -> !(margin(c) >= -ALLOWANCE)).toList();
  }

  Margins worst(Margins other) {
    double[] worst = new double[margins.length];
    Arrays.setAll(worst, i -> Math.min(margins[i], other.margins[i]));
    return new Margins(worst);
  }

  @Override
  public String toString() {
    return Stream.of(Condition.values())
        .map(c -> String.format(Locale.ROOT, "(%s) %.3g", c.equation(), margin(c)))
        .collect(joining(", "));
  }
}

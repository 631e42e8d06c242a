package io.catopt.api.internal.differences;

import io.catopt.api.Bounds;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Interrupts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Evaluates a function near one point. The function may write to its argument. */
public final class Probes {
  private final double[] point;
  private final Bounds bounds;

  /** Keeps the point, and the bounds outside which the function will not be finite. */
  public Probes(double[] point, Bounds bounds) {
    this.point = point;
    this.bounds = bounds;
  }

  /** Returns whether a variable is so near a bound that it cannot move with this sign. */
  boolean isBlocked(int variable, double sign) {
    double x = point[variable];
    double behind = sign < 0 ? bounds.upper(variable) - x : x - bounds.lower(variable);
    double ahead = sign < 0 ? x - bounds.lower(variable) : bounds.upper(variable) - x;
    return sign != 0 && ahead < behind && ahead <= Line.firstStep(x);
  }

  double[] point() {
    return point;
  }

  /** Returns the probes about another point. */
  Probes about(double[] other) {
    return new Probes(other, bounds);
  }

  /** Returns the point with one variable moved. */
  public double[] moved(int variable, double offset) {
    double[] x = point.clone();
    x[variable] += offset;
    return x;
  }

  /** Returns the point moved along a direction. */
  public double[] moved(double[] direction, double offset) {
    double[] x = point.clone();
    Vectors.addScaled(x, offset, direction);
    return x;
  }

  /** Returns f along an axis, given its value at the point. */
  public Line axis(ToDoubleFunction<double[]> function, double value, int variable) {
    return new Line(offset -> value(function, moved(variable, offset)), value, point[variable]);
  }

  /** Returns f at x, which is given up to it. */
  public double value(ToDoubleFunction<double[]> function, double[] x) {
    return evaluate(function::applyAsDouble, x, () -> Double.NaN);
  }

  /** Returns the gradient at each offset along a path, evaluated once however often it is asked. */
  public DoubleFunction<double[]> gradients(
      UnaryOperator<double[]> gradient, DoubleFunction<double[]> path) {
    return vectors(gradient, path, point.length);
  }

  /** Does the same for any function with this many components. */
  DoubleFunction<double[]> vectors(
      UnaryOperator<double[]> function, DoubleFunction<double[]> path, int length) {
    Map<Double, double[]> known = new HashMap<>();
    return offset ->
        known.computeIfAbsent(
            offset, t -> evaluate(function, path.apply(t), () -> undefined(length)));
  }

  static double[] undefined(int length) {
    double[] result = new double[length];
    Arrays.fill(result, Double.NaN);
    return result;
  }

  private <T> T evaluate(Function<double[], T> function, double[] x, Supplier<T> outside) {
    Supervision.check();
    boolean far = isFar(x);
    try {
      return function.apply(x);
    } catch (RuntimeException e) {
      // The search for a step may try values that the user never expected f to be asked for.
      if (far && !Interrupts.caused(e)) {
        return outside.get();
      }
      throw e;
    }
  }

  private boolean isFar(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (x[i] != point[i]
          && Math.abs(x[i] - point[i]) > Math.max(1e-2 * Math.abs(point[i]), 1e-3)) {
        return true;
      }
    }
    return false;
  }
}

package io.catopt.api.internal.evaluation;

import io.catopt.api.Bounds;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import java.util.function.DoubleSupplier;

/**
 * Looks at f around a point. The evaluations count, but they are not the method's trials: where the
 * objective throws, it is taken to be outside its domain.
 */
public record Neighbourhood(Point centre, GuardedObjective objective, Tally tally) {
  /** Returns the bounds on x. */
  public Bounds bounds() {
    return objective.bounds;
  }

  /** Returns origin + length · direction, which may be outside the bounds. */
  public static double[] along(double[] origin, double length, double[] direction) {
    double[] x = origin.clone();
    Vectors.addScaled(x, length, direction);
    return x;
  }

  /** Returns a multiple of a step. */
  public static double[] scaled(double[] step, double factor) {
    double[] multiple = new double[step.length];
    Vectors.setScaled(multiple, factor, step);
    return multiple;
  }

  /** Returns the projection of origin + length · direction onto the bounds. */
  public double[] projected(double[] origin, double length, double[] direction) {
    double[] x = new double[origin.length];
    bounds().move(origin, scaled(direction, length), x);
    return x;
  }

  /** Returns f(x), or NaN outside the bounds and the domain. */
  public double valueAt(double[] x) {
    return ifDefined(x, () -> objective.value(x));
  }

  /** Returns x with f and its gradient, which may be NaN. */
  public Point pointAt(double[] x) {
    Point point = new Point(x);
    point.value = ifDefined(x, () -> objective.valueAndGradient(point));
    return point;
  }

  private double ifDefined(double[] x, DoubleSupplier evaluation) {
    tally.checkTime();
    try {
      return Vectors.firstNonFinite(x, 0, x.length) < 0 && bounds().contains(x)
          ? evaluation.getAsDouble()
          : Double.NaN;
    } catch (RunEnded e) {
      if (e.ending().status() != Status.EVALUATION_ERROR) {
        throw e;
      }
      return Double.NaN;
    }
  }
}

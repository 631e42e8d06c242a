package io.catopt.api.internal.evaluation;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.box.Faces;

/**
 * Looks at f around a run's current point. The evaluations count, but they are not the method's
 * trials: where the objective throws, it is taken to be outside its domain.
 */
public final class Surroundings {
  public final Point centre;
  private final GuardedObjective objective;
  private final Tally tally;

  public Surroundings(Point centre, GuardedObjective objective, Tally tally) {
    this.centre = centre;
    this.objective = objective;
    this.tally = tally;
  }

  /** Returns f(x + length · direction), or NaN. */
  public double value(double length, double[] direction) {
    return evaluate(length, direction, false).value;
  }

  /** Returns x + length · direction with f and its gradient, which may be NaN. */
  public Point point(double length, double[] direction) {
    return evaluate(length, direction, true);
  }

  /**
   * Returns a Hessian for the variables that no bound holds. Each other one gets the curvature with
   * which its slope would double over its own size, so that units still do not matter.
   */
  public Hessian onFace(Hessian hessian) {
    if (!centre.isHeld()) {
      return hessian;
    }
    Bounds bounds = objective.bounds;
    double[] standIns = new double[centre.coordinates.length];
    for (int i = 0; i < standIns.length; i++) {
      double x = centre.coordinates[i];
      double size = Math.min(bounds.upper(i) - bounds.lower(i), x == 0 ? 1 : Math.abs(x));
      double curvature = Math.abs(centre.fullGradient[i]) / size;
      standIns[i] =
          !bounds.holds(i, x, centre.fullGradient[i])
              ? 0
              : curvature > 0 && Double.isFinite(curvature) ? curvature : 1;
    }
    return new Faces(hessian).holding(standIns);
  }

  public Hessian differencedHessian() {
    return objective.differencedHessian(centre.coordinates);
  }

  private Point evaluate(double length, double[] direction, boolean withGradient) {
    tally.checkTime();
    Point point = new Point(centre.coordinates.clone());
    Vectors.addScaled(point.coordinates, length, direction);
    if (Vectors.firstNonFinite(point.coordinates, 0, direction.length) >= 0
        || !objective.bounds.contains(point.coordinates)) {
      return point;
    }
    try {
      if (withGradient) {
        objective.valueAndGradient(point);
      } else {
        objective.value(point);
      }
    } catch (RunEnded e) {
      if (e.ending().status() != Status.EVALUATION_ERROR) {
        throw e;
      }
      point.value = Double.NaN;
    }
    return point;
  }
}

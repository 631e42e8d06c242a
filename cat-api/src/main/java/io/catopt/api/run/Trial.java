package io.catopt.api.run;

import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.GuardedObjective;
import io.catopt.api.internal.evaluation.Point;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The point x + d that a method is considering. Valid until its iteration ends. */
public final class Trial {
  private final GuardedObjective objective;
  private final Point point;
  private boolean gradientKnown;
  private @Nullable Point reserve;
  private boolean moved;
  private double stepNorm;

  Trial(GuardedObjective objective, int dimension) {
    this.objective = objective;
    this.point = new Point(new double[dimension]);
  }

  Trial evaluate(Point from, double[] step, boolean withGradient) {
    double[] origin = from.coordinates;
    double[] target = point.coordinates;
    objective.bounds.move(origin, step, target);
    moved = !Arrays.equals(origin, target);
    stepNorm = Vectors.norm(step);
    reserve = null;
    gradientKnown = withGradient;
    point.gradientNorm = Double.NaN;
    if (Vectors.firstNonFinite(target, 0, target.length) >= 0) {
      point.value = Double.NaN;
    } else if (withGradient) {
      objective.valueAndGradient(point);
    } else {
      point.value = objective.value(target);
    }
    return this;
  }

  /** Becomes a point that has been evaluated. */
  Trial become(Point from, Point known) {
    point.copy(known);
    double[] step = known.coordinates.clone();
    Vectors.addScaled(step, -1, from.coordinates);
    stepNorm = Vectors.norm(step);
    moved = true;
    reserve = null;
    gradientKnown = true;
    point.gradientNorm = Double.isFinite(known.value) ? known.gradientNorm : Double.NaN;
    return this;
  }

  /** Evaluates another step, and keeps it in reserve if it is the lowest so far. */
  double tryInstead(Point from, double[] step) {
    Point other = new Point(from.coordinates.clone());
    objective.bounds.move(from.coordinates, step, other.coordinates);
    if (Vectors.firstNonFinite(other.coordinates, 0, step.length) < 0) {
      other.value = objective.value(other.coordinates);
    }
    reserve =
        other.value < (reserve == null ? point : reserve).value && Double.isFinite(other.value)
            ? other
            : reserve;
    return other.value;
  }

  /** Becomes the point in reserve, if there is one with a finite gradient that passes a test. */
  void takeReserve(Predicate<Point> isProgress) {
    if (reserve != null) {
      objective.gradient(reserve);
      if (Double.isFinite(reserve.gradientNorm) && isProgress.test(reserve)) {
        point.swap(reserve);
      }
    }
  }

  /** Returns f(x + d), which may be NaN or infinite. */
  public double value() {
    return point.value;
  }

  /** Returns ‖∇f(x + d)‖, evaluating the gradient if need be; NaN where f is not finite. */
  public double gradientNorm() {
    if (!gradientKnown && Double.isFinite(point.value)) {
      objective.gradient(point);
      gradientKnown = true;
    }
    return point.gradientNorm;
  }

  /** Returns whether f and ∇f are both finite here, evaluating the gradient if need be. */
  public boolean hasFiniteGradient() {
    return Double.isFinite(gradientNorm());
  }

  /**
   * Returns ∇f(x + d), to be read only.
   *
   * @throws IllegalStateException unless {@link #hasFiniteGradient}
   */
  public double[] gradient() {
    if (!hasFiniteGradient()) {
      throw new IllegalStateException("the trial point has no finite gradient");
    }
    return point.gradient;
  }

  /** Returns the same with the components of the variables that a bound holds, which that omits. */
  public double[] fullGradient() {
    gradient();
    return point.fullGradient;
  }

  /** Returns ‖d‖. */
  public double stepNorm() {
    return stepNorm;
  }

  Point point() {
    return point;
  }

  boolean moved() {
    return moved;
  }
}

package io.catopt.api.internal.box;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Margins;

/** The model M(d) at a step that stays within a box, and the projected searches that lower it. */
public final class BoxedModel {
  private static final double SUFFICIENT = 0.01;
  private static final int MOST_TRIES = 40;
  private static final double GROWTH = 4;

  public final Bounds box;
  public final double radius;
  private final Hessian hessian;

  /** d, ∇M(d) and M(d). */
  public double[] step;

  public double[] slope;
  public double value;

  /** A step that has been tried, with H times its difference from d, and the change in M. */
  private record Move(double[] to, double[] image, double change, boolean passes) {}

  /** Starts at d = 0, which the box must hold. */
  public BoxedModel(double[] gradient, Hessian hessian, Bounds box, double radius) {
    this.box = box;
    this.radius = radius;
    this.hessian = hessian;
    this.step = new double[gradient.length];
    this.slope = gradient.clone();
  }

  /** Returns ∇M(d) in the variables that no bound holds. */
  public double[] freeSlope() {
    double[] free = new double[step.length];
    for (int i = 0; i < free.length; i++) {
      free[i] = box.holds(i, step[i], slope[i]) ? 0 : slope[i];
    }
    return free;
  }

  private Move tryAt(double length, double[] direction) {
    double[] difference = new double[step.length];
    double[] to = new double[step.length];
    double[] image = new double[step.length];
    Vectors.setScaled(difference, length, direction);
    box.move(step, difference, to);
    if (!(Vectors.norm(to) <= radius * (1 + Margins.ALLOWANCE))) {
      return new Move(to, image, 0, false);
    }
    for (int i = 0; i < to.length; i++) {
      difference[i] = to[i] - step[i];
    }
    hessian.multiply(difference, image);
    double linear = Vectors.dot(slope, difference);
    double change = linear + Vectors.dot(difference, image) / 2;
    return new Move(to, image, change, change < 0 && change <= SUFFICIENT * linear);
  }

  private void take(Move move) {
    step = move.to;
    Vectors.addScaled(slope, 1, move.image);
    value += move.change;
  }

  /**
   * Moves along the projection of a direction, by the longest of 1, ½, … that lowers M enough. It
   * tries the first bound on the way before anything shorter, so that a near one cannot jam it.
   *
   * @return the length taken, or 0
   */
  public double search(double[] direction) {
    double first = firstBound(direction);
    double length = 1;
    for (int k = 0; k < MOST_TRIES; k++) {
      Move move = tryAt(length, direction);
      if (move.passes) {
        take(move);
        return length;
      }
      double shorter = length / (k < 4 ? 2 : GROWTH);
      length = length > first ? Math.max(shorter, first) : shorter;
    }
    return 0;
  }

  private double firstBound(double[] direction) {
    double first = Double.POSITIVE_INFINITY;
    for (int i = 0; i < step.length; i++) {
      double length = ((direction[i] < 0 ? box.lower(i) : box.upper(i)) - step[i]) / direction[i];
      first = length > 0 && length < first ? length : first;
    }
    return first;
  }

  /**
   * Moves to a Cauchy point on the projected path of steepest descent, where many bounds may
   * change.
   */
  public void descend() {
    double[] direction = freeSlope();
    double norm = Vectors.norm(direction);
    if (!(norm >= Double.MIN_NORMAL)) {
      return;
    }
    Vectors.setScaled(direction, -1 / norm, direction);
    double[] image = new double[step.length];
    hessian.multiply(direction, image);
    double curvature = Vectors.dot(direction, image);
    double length =
        Math.min(radius - Vectors.norm(step), curvature > 0 ? norm / curvature : radius);
    Move best = tryAt(length, direction);
    if (!best.passes) {
      Vectors.setScaled(direction, length / 2, direction);
      search(direction);
      return;
    }
    for (int k = 0; k < MOST_TRIES; k++) {
      length *= GROWTH;
      Move further = tryAt(length, direction);
      if (!further.passes || further.change >= best.change) {
        break;
      }
      best = further;
    }
    take(best);
  }
}

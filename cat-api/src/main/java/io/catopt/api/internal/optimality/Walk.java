package io.catopt.api.internal.optimality;

import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.Rounding;
import io.catopt.api.internal.evaluation.Surroundings;

/**
 * Follows a ray from the current point in ever longer strides, until f rises above the least value
 * on the way or the ray ends.
 */
final class Walk {
  /** After this many doublings the strides grow faster, to cross the range of doubles. */
  private static final int DOUBLINGS = 24;

  private static final double FAST = 16;
  private static final int EDGE_BISECTIONS = 48;

  private final Surroundings surroundings;
  private final double[] direction;
  private final double noise;

  /** The least f found, and how far along it is; f(x) and 0 if none was lower beyond the noise. */
  double least;

  double leastAt;

  /** Where f first rose or left its domain, and its value there; ∞ and NaN if it never did. */
  double riseAt = Double.POSITIVE_INFINITY;

  double risen = Double.NaN;

  /** The farthest length before that. */
  double reached;

  /** How much f fell in the first stride that lowered it, and in the last stride of all. */
  double firstFall;

  double lastFall;

  Walk(Surroundings surroundings, double[] direction, double noise) {
    this.surroundings = surroundings;
    this.direction = direction;
    this.noise = noise;
    this.least = surroundings.centre.value;
  }

  /** Walks from one length to another. */
  Walk over(double first, double last) {
    int doublings = 0;
    double length = first;
    while (length <= last && least > Double.NEGATIVE_INFINITY && visit(length)) {
      double next = length * (leastAt > 0 && doublings++ < DOUBLINGS ? 2 : FAST);
      // A walk that is level so far must not stride over the end, and miss a rise just before it.
      length = next > last && length < last && !fell() ? last : next;
    }
    return this;
  }

  /** Looks more closely between the last level place and the rise, where a dip may hide. */
  void findEdge() {
    for (int k = 0; k < EDGE_BISECTIONS && rose() && !fell(); k++) {
      visit((reached + riseAt) / 2);
    }
  }

  /** Returns whether f has still not risen at this length. */
  private boolean visit(double length) {
    double value = surroundings.value(length, direction);
    if (!(value <= least + Math.max(noise, Rounding.least(least)))) {
      riseAt = length;
      risen = value;
      return false;
    }
    reached = length;
    lastFall = 0;
    if (value < (fell() ? least : least - noise)) {
      lastFall = least - value;
      firstFall = fell() ? firstFall : lastFall;
      least = value;
      leastAt = length;
    }
    return true;
  }

  /** Returns the step to the least value. */
  double[] step() {
    double[] step = new double[direction.length];
    Vectors.setScaled(step, leastAt, direction);
    return step;
  }

  double slopeAt(double length) {
    return Vectors.dot(surroundings.point(length, direction).gradient, direction);
  }

  /** Returns f's rise over its slope at a length. */
  double decayLengthAt(double length) {
    Point there = surroundings.point(length, direction);
    return (there.value - surroundings.centre.value) / Vectors.dot(there.gradient, direction);
  }

  boolean rose() {
    return riseAt < Double.POSITIVE_INFINITY;
  }

  boolean fell() {
    return leastAt > 0;
  }
}

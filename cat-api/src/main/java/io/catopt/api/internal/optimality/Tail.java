package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;

import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.optimality.Course.Sample;

/**
 * Tells an asymptote from a flat minimiser. Onwards f is level at both, to within its noise, so the
 * difference shows only in how f rises on the way back.
 */
final class Tail {
  private final Ray onward;
  private final Ray back;
  private final Course course;
  private final double limit;

  /** By what factor the run has made x grow along the onward ray; infinite from a start at 0. */
  private final double growth;

  private Tail(Ray onward, Noise noise) {
    this.onward = onward;
    course = onward.course.reversed();
    back = new Ray(course, noise, 0);
    limit = onward.lowest.value();
    growth = onward.course.growth();
  }

  /** Returns whether a level ray is the far end of a tail. */
  static boolean liesBehind(Ray onward, Noise noise) {
    Tail tail = new Tail(onward, noise);
    if (tail.back.isOpen()) {
      return false;
    }
    if (onward.farFalls > 1 && (onward.isOpen() || onward.isAtEdge()) && !tail.course.bends()) {
      return true;
    }
    boolean hasFloor = tail.course.bends() && tail.back.goesLevel();
    return tail.back.endsHigh() && (hasFloor ? tail.floorRises() : tail.hasShape());
  }

  private boolean hasComeFar() {
    return growth > MARGIN * MARGIN && Double.isFinite(growth);
  }

  /** Returns the least height above the limit at which f can be told from it. */
  private double clearHeight() {
    double floor = back.tolerance() + course.rounding(back.farthest);
    double height = STRIDE * (course.centre.value() - limit + MARGIN * floor);
    // The last digit of x may be enough to take f far above its noise.

    double seen =
        course.bends() ? 0 : Math.min(Math.pow(MARGIN, 3) * back.rise, SHORTEST * course.range());
    return Math.max(height, seen) * (course.followsValley() ? MARGIN * STRIDE : 1);
  }

  /** The floor of a flat valley stays level back to where the run began, and beyond. */
  private boolean floorRises() {
    double height = clearHeight();
    double end =
        course.centre.position()
            / (Double.isFinite(growth) ? STRIDE * growth : Math.pow(MARGIN, 4));
    for (double at = back.farthest.position() / 2;
        growth > STRIDE && height < course.range() && at < end;
        at /= 2) {
      Sample sample = course.corrected(course.at(at), limit, height / MARGIN / MARGIN);
      if (!(sample.value() - limit < height)) {
        return !course.isLost() || hasComeFar();
      }
      course.passThrough(sample);
    }
    return false;
  }

  /**
   * Between three heights a fixed factor apart, a power needs ever longer distances, and a tail
   * does not. The distances of a p-th power widen by the p-th root of that factor.
   */
  private boolean hasShape() {
    double height = clearHeight();
    // A valley may narrow to nothing at the origin, as that of a ratio does.
    double origin =
        course.followsValley() && Double.isFinite(growth)
            ? course.centre.position() / growth / MARGIN
            : Double.POSITIVE_INFINITY;
    double first =
        back.farthest.position() > origin
            ? back.farthest.position()
            : positionAt(height, back.farthest.position());
    if (first > origin || (Double.isNaN(first) && course.followsValley() && !course.bends())) {
      return false;
    }
    double second = positionAt(MARGIN * height, first);
    double third = positionAt(MARGIN * MARGIN * height, second);
    double widening = (third - second) / (second - first);

    boolean open = onward.isOpen() || onward.isAtEdge();
    boolean grown =
        course.bends() ? hasComeFar() : (open && growth > STRIDE && Double.isFinite(growth));
    boolean hidden =
        MARGIN * MARGIN * height > course.gain()
            || course.bends()
            || onward.reached() < onward.course.size;
    if (widening < 2 * MARGIN && !(grown && hidden)) {
      // Where f rises onwards too, only a very steep power is taken for a tail.
      return (open || !course.bends()) && widening < Math.pow(MARGIN, 1 / (open ? 7 : MARGIN));
    }
    // Noise or a bend hides the shape. It is enough that f rose on the way that the run came.
    return grown
        ? back.farthest.position() < course.centre.position() / growth / STRIDE
        : (open && !course.followsValley() && Double.isNaN(widening));
  }

  /** Returns the position beyond {@code from} at which f is this high above the limit, or NaN. */
  private double positionAt(double height, double from) {
    double below = from;
    double above = Double.POSITIVE_INFINITY;
    for (int k = 0;
        k < (course.followsValley() ? 1 : 3) * Ray.BISECTIONS && !Double.isNaN(from);
        k++) {
      double farther = below < back.beyond ? back.beyond : back.after(below);
      double position = above < Double.POSITIVE_INFINITY ? (below + above) / 2 : farther;
      Sample sample = course.corrected(course.at(position), limit, height / 2);
      double share = (sample.value() - limit) / height;
      if (Math.abs(share - 1) < 1 / MARGIN) {
        return position;
      }
      below = share < 1 ? position : below;
      above = share < 1 ? above : position;
    }
    return Double.NaN;
  }
}

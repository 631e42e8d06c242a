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
  /** What lies behind a level ray. */
  enum Kind {
    TAIL,
    /** More of the same level, without end. */
    LEVEL,
    /** A wall, or a level way back to where the run began. */
    NO_TAIL,
    /** The way back was lost, or rises in no shape that is known. */
    UNKNOWN
  }

  /** The ray that leads back. */
  final Ray back;

  private final Ray onward;
  private final Course course;
  private final double limit;

  /** By what factor the run has made x grow along the onward ray; infinite from a start at 0. */
  private final double growth;

  /** The position on the way back at which the run began. */
  private final double start;

  /** The farthest one at which f is known not to have risen. */
  private double levelUpTo;

  Tail(Ray onward, Noise noise) {
    this.onward = onward;
    course = onward.course.reversed();
    back = new Ray(course, noise, 0);
    limit = onward.lowest.value();
    growth = onward.course.growth();
    start = onward.course.startOnWayBack();
    levelUpTo = back.farthest.position();
  }

  Kind classify() {
    if (back.isOpen() || (course.bends() && back.kind == Ray.Kind.LEVEL)) {
      return unlessCutShort();
    }
    if (onward.isAtEdge() && !onward.goesFar()) {
      return Kind.TAIL;
    }
    return back.hasRisen() ? byShape() : unlessCutShort();
  }

  /** Where the run has come a long way, a flat valley must be level back to its start. */
  private Kind unlessCutShort() {
    if (hasGrown() && levelUpTo < STRIDE * start) {
      return Kind.UNKNOWN;
    }
    return onward.isOpen() && back.isOpen() ? Kind.LEVEL : Kind.NO_TAIL;
  }

  private boolean hasGrown() {
    return Double.isFinite(growth) && growth > (course.bends() ? MARGIN : STRIDE);
  }

  /**
   * Between three heights a fixed factor apart, a power needs ever longer distances, and a tail
   * does not. The distances of a p-th power widen by the p-th root of that factor.
   */
  private Kind byShape() {
    double height = clearHeight();
    Sample first = reaching(height, back.farthest);
    if (!(first.position() < (course.bends() ? start : Double.POSITIVE_INFINITY))) {
      // A flat valley may lead to infinity as its pivot nears 0, where rounding makes f rise.
      return unlessCutShort();
    }
    Sample second = reaching(MARGIN * (first.value() - limit), first);
    Sample third = reaching(MARGIN * (second.value() - limit), second);
    double widening =
        (third.position() - second.position()) / (second.position() - first.position());

    boolean open = onward.isOpen() || onward.isAtEdge();
    boolean grown = hasGrown() && (open || course.bends());
    boolean cameFar = grown && growth > MARGIN * MARGIN;
    boolean hidden =
        MARGIN * MARGIN * height > course.gain() / (cameFar ? MARGIN * MARGIN : 1)
            || onward.reached() < onward.course.size;
    if (!(widening < 2 * MARGIN) || (grown && hidden)) {
      // Noise hides the shape. It is enough that f rose on the way that the run came.
      boolean rose = back.farthest.position() < start;
      return grown && rose ? Kind.TAIL : open && !grown ? Kind.UNKNOWN : Kind.NO_TAIL;
    }
    // Where f rises onwards too, only a very steep power is taken for a tail.
    double power = Math.log(MARGIN) / Math.log(Math.max(1, widening));
    double steepest = open ? MARGIN / 2 - 1 : MARGIN;
    if (power > steepest) {
      return Kind.TAIL;
    }
    // Corrections that miss the floor of a long valley make it rise from x like a wall.
    boolean missed = cameFar && course.followsValley() && STRIDE * back.reached() < course.size;
    boolean steep = (open || hasGrown()) && 2 * power > steepest;
    return missed || steep ? Kind.UNKNOWN : Kind.NO_TAIL;
  }

  /** Returns the least height above the limit at which f can be told from it. */
  private double clearHeight() {
    double floor = back.tolerance() + course.rounding(back.farthest);
    double height = STRIDE * (course.centre.value() - limit + MARGIN * floor);
    // The last digit of x may be enough to take f far above its noise.
    double seen = Math.min(Math.pow(MARGIN, 3) * back.rise, SHORTEST * course.range());
    return Math.max(height, seen) * (course.followsValley() ? MARGIN : 1);
  }

  /**
   * Returns the point beyond another at which f is this high above the limit, or has just climbed a
   * stair of rounding. Its position is NaN if there is none.
   */
  private Sample reaching(double height, Sample from) {
    Sample none = new Sample(Double.NaN, from.x(), Double.NaN);
    double below = from.position();
    Sample above = none;
    for (int k = 0; k < 3 * Ray.BISECTIONS && !Double.isNaN(below); k++) {
      double farther = below < back.beyond ? back.beyond : back.after(below);
      double position = Double.isNaN(above.position()) ? farther : (below + above.position()) / 2;
      if (position == below || position == above.position()) {
        return above.value() < limit + course.gain() / MARGIN / MARGIN ? above : none;
      }
      Sample sample = course.corrected(course.at(position), limit, height / MARGIN);
      double share = (sample.value() - limit) / height;
      if (share < 2 && MARGIN * course.rounding(sample) > height) {
        return none;
      }
      if (share < 1 + 1 / MARGIN) {
        course.passThrough(sample);
        below = position;
        levelUpTo = position;
      } else {
        above = sample;
      }
      if (Math.abs(share - 1) < 1 / MARGIN) {
        return sample;
      }
    }
    return none;
  }
}

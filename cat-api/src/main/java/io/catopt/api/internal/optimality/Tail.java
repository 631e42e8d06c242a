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

  /** The farthest position on the way back at which f is known not to have risen. */
  private double levelUpTo;

  private Tail(Ray onward, Noise noise) {
    this.onward = onward;
    course = onward.course.reversed();
    back = new Ray(course, noise, 0);
    levelUpTo = back.farthest.position();
    limit = onward.lowest.value();
    growth = onward.course.growth();
  }

  /** What lies behind a level ray. */
  enum Kind {
    TAIL,
    /** More of the same level, or a wall. */
    NO_TAIL,
    /** The run has come a long way, and f could not be followed back along it. */
    UNKNOWN
  }

  /** Returns whether a level ray is the far end of a tail. */
  static Kind behind(Ray onward, Noise noise) {
    Tail tail = new Tail(onward, noise);
    if (tail.back.isOpen()) {
      return tail.unlessCutShort();
    }
    if (onward.isAtEdge() && !onward.goesFar()) {
      return Kind.TAIL;
    }
    return tail.back.hasRisen() ? tail.shape() : tail.unlessCutShort();
  }

  private Kind unlessCutShort() {
    boolean cutShort = hasGrown() && levelUpTo < STRIDE * wayCome();
    return cutShort ? Kind.UNKNOWN : Kind.NO_TAIL;
  }

  private boolean hasGrown() {
    return Double.isFinite(growth) && growth > (course.bends() ? MARGIN : STRIDE);
  }

  private boolean isOpen() {
    return onward.isOpen() || onward.isAtEdge();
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
   * Between three heights a fixed factor apart, a power needs ever longer distances, and a tail
   * does not. The distances of a p-th power widen by the p-th root of that factor.
   */
  private Kind shape() {
    double height = clearHeight();
    Sample first = reaching(height, back.farthest);
    if (!(first.position() < (course.bends() ? wayCome() : Double.POSITIVE_INFINITY))) {
      // A flat valley may lead to infinity as its pivot nears 0, where rounding makes f rise.
      return unlessCutShort();
    }
    Sample second = reaching(MARGIN * (first.value() - limit), first);
    Sample third = reaching(MARGIN * (second.value() - limit), second);
    double widening =
        (third.position() - second.position()) / (second.position() - first.position());

    boolean grown = hasGrown() && (isOpen() || course.bends());
    double highest = course.gain() / (growth > MARGIN * MARGIN ? MARGIN * MARGIN : 1);
    boolean hidden = MARGIN * MARGIN * height > highest || onward.reached() < onward.course.size;
    // Where f rises onwards too, only a very steep power is taken for a tail. Where noise hides the
    // shape, it is enough that f rose on the way that the run came.
    boolean tail =
        widening < 2 * MARGIN && !(grown && hidden)
            ? widening < Math.pow(MARGIN, 1 / (isOpen() ? 7 : MARGIN))
            : (grown && back.farthest.position() < wayCome());
    return tail ? Kind.TAIL : Kind.NO_TAIL;
  }

  /** Returns the position on the way back where the run began, or is a stride from x. */
  private double wayCome() {
    return course.centre.position()
        * (Double.isFinite(growth) ? 1 / Math.max(growth, STRIDE) : Noise.BRIEF);
  }

  /**
   * Returns the point beyond another at which f is this high above the limit, or has just jumped
   * higher. Its position is NaN if there is none.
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

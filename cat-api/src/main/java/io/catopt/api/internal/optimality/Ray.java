package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.EPSILON;
import static io.catopt.api.internal.optimality.Thresholds.FARTHEST;
import static io.catopt.api.internal.optimality.Thresholds.HORIZON;
import static io.catopt.api.internal.optimality.Thresholds.LONG_FALL;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;

import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.optimality.Course.Sample;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What f does along a {@link Course} from a point. Distances grow by a fixed factor and every
 * change is set against the noise where it is seen, so nothing here has units.
 */
public final class Ray {
  /** The classes of ray. */
  enum Kind {
    /** f rises, and is nowhere lower before that. */
    RISES,
    /** f falls, and then rises. */
    FALLS,
    /** f never rises as far as it can be followed. Any fall dies away. */
    LEVEL,
    /** f falls by no less in each stride, as a logarithm does, or reaches −∞. */
    ENDLESS,
    /** The same as level, up to the bounds or the edge of the domain. */
    BLOCKED
  }

  /** As many halvings as a double has digits. */
  static final int BISECTIONS = 1 - Math.getExponent(EPSILON);

  final Course course;
  final Kind kind;

  private final Noise noise;
  private final Sample centre;

  /** The lowest point after each stride, from the first fall on. */
  private final List<Sample> lows = new ArrayList<>();

  Sample lowest;

  /** The farthest point at which f has not risen. */
  Sample farthest;

  /** The nearest position beyond that which was tried. */
  double beyond = Double.POSITIVE_INFINITY;

  /** How much higher f is there; NaN if that is outside its domain. */
  double rise = Double.NaN;

  /** The greatest noise that has explained a change. */
  private double measured;

  /** Whether the ray has come to where noise hides whatever f does. */
  private boolean hiddenByNoise;

  /** Whether it looked endless at its last fall. */
  private boolean wasEndless;

  /** Whether a valley that bends was given up as too costly. */
  private boolean abandoned;

  /** Follows a course from a multiple of its given direction, or from the least that moves x. */
  Ray(Course course, Noise noise, double first) {
    this.course = course;
    this.noise = noise;
    centre = course.centre;
    lowest = centre;
    farthest = centre;

    // The factor keeps the samples off round numbers, where a dip may have just ended.
    double shortest = Math.sqrt(3) * course.firstDistance(noise.level());
    kind = follow(Math.max(first * course.given, shortest));
  }

  /** Returns whether f falls over the first strides along a direction, so that a ray may pay. */
  public static boolean startsDown(Neighbourhood around, double[] direction) {
    double previous = around.centre().value;
    for (double length = 1; length <= MARGIN; length *= STRIDE) {
      double value =
          around.valueAt(around.projected(around.centre().coordinates, length, direction));
      if (!(value < previous)) {
        return previous == Double.NEGATIVE_INFINITY;
      }
      previous = value;
    }
    return true;
  }

  /** Follows a straight ray, and returns how the run ends if f falls without end along it. */
  public static @Nullable Ending unbounded(Neighbourhood around, Noise noise, double[] direction) {
    Ray ray = new Ray(new Course(around, null, direction), noise, 1);
    return ray.kind == Kind.ENDLESS ? ray.ending() : null;
  }

  private Kind follow(double first) {
    double wall = course.wall();
    double horizon = HORIZON * Math.max(Math.max(course.size, first), 1);
    double last = Math.min(wall, Math.max(horizon, FARTHEST));
    double position = Math.min(centre.position() + first, last);
    while (visit(position) && position < last && (position < horizon || isEndless(lows))) {
      position = Math.min(last, after(position));
    }

    boolean lost = hiddenByNoise || abandoned;
    boolean endless = lost ? (wasEndless && fall() > MARGIN * course.range()) : isEndless(lows);
    if (overflows() || (position < wall && !isAtEdge() && endless)) {
      return Kind.ENDLESS;
    }
    int outward = lows.size();
    // A dip may hide before a steep rise, and a rise or an endless fall before the domain's edge.
    for (int k = 0; k < BISECTIONS && (isAtEdge() || risesSteeply()); k++) {
      visit((farthest.position() + beyond) / 2);
    }
    if (overflows() || isEndless(lows.subList(outward, lows.size()))) {
      return Kind.ENDLESS;
    }
    if (hasRisen()) {
      return lows.isEmpty() ? Kind.RISES : Kind.FALLS;
    }
    return isAtEdge() || farthest.position() >= wall ? Kind.BLOCKED : Kind.LEVEL;
  }

  double after(double position) {
    double length = position - centre.position();
    boolean far = lows.isEmpty() ? length > course.size / RESOLUTION : lows.size() > 2 * LONG_FALL;
    double next = centre.position() + length * (far ? MARGIN * MARGIN : STRIDE);
    return course.landmarkBefore(position, next);
  }

  /** Returns whether to go on beyond this position. */
  private boolean visit(double position) {
    Sample sample = course.at(position);
    // Noise takes dozens of values to measure, so in a valley a correction goes first.
    boolean offFloor =
        course.isAlongValley()
            && sample.value() - lowest.value() > MARGIN * (tolerance() + course.rounding(sample));
    boolean risen = offFloor || hasRisenAt(sample);
    boolean corrects = risen && Double.isFinite(sample.value());
    if (corrects) {
      Sample floor = course.corrected(sample, lowest.value(), MARGIN * tolerance());
      // Corrections are inexact, so in a valley only a much clearer rise counts.
      boolean slight =
          floor.value() - lowest.value()
              <= MARGIN * MARGIN * (tolerance() + course.rounding(floor));
      boolean moved = floor.value() < sample.value();
      risen = !(slight && course.followsValley()) && (!(moved || offFloor) || hasRisenAt(floor));
      sample = floor;
      if (!risen && moved) {
        course.passThrough(sample);
      }
    } else if (!risen
        && lows.size() > 1
        && sample.value() < lowest.value()
        && course.isAlongValley()) {
      // A falling ray that left the floor would soon meet walls far steeper than the model's.
      sample = course.corrected(sample, Double.NEGATIVE_INFINITY, Noise.least(sample.value()));
      course.passThrough(sample);
    } else if (!risen && course.bends()) {
      course.passThrough(sample);
    }
    double change = lowest.value() - sample.value();
    boolean outside = position - centre.position() > course.size;
    boolean inherited = outside && lows.isEmpty() && change < course.inheritedNoise(sample);
    boolean falls = !risen && !inherited && !isNoise(change, sample);
    hiddenByNoise |= falls && ((corrects && isOtherBasin(sample)) || isFalseFall(change, sample));
    hiddenByNoise |=
        !risen
            && !falls
            && outside
            && course.rounding(sample) > (course.range() + fall()) / MARGIN / MARGIN;
    if (risen || hiddenByNoise) {
      beyond = position;
      rise = Double.isFinite(sample.value()) ? -change : Double.NaN;
      return false;
    }
    farthest = sample;
    lowest = falls ? sample : lowest;
    if (falls || !lows.isEmpty()) {
      lows.add(lowest);
    }
    wasEndless =
        falls ? (isEndless(lows) && reached() > Math.pow(MARGIN, 4) * course.size) : wasEndless;

    abandoned = !falls && course.isAbandonedAt(sample, tolerance());
    return !abandoned && lowest.value() > Double.NEGATIVE_INFINITY;
  }

  /**
   * Far along a level valley a guess may miss the floor by so much that its correction ends in
   * another basin. That is not worth the half of f's digits that x would lose by going there.
   */
  private boolean isOtherBasin(Sample corrected) {
    return lows.isEmpty()
        && reached() > MARGIN * MARGIN * course.size
        && course.inheritedNoise(corrected) > RESOLUTION * course.range();
  }

  /** A first or sudden fall far away may come of terms that have lost their digits. */
  private boolean isFalseFall(double change, Sample sample) {
    double negligible = RESOLUTION * course.range();
    if (Double.isInfinite(change)) {
      // After a long level way, this is the logarithm of something that has underflowed.
      return fall() <= negligible && course.isFar(farthest);
    }
    boolean sudden = change > MARGIN * MARGIN * Math.max(fall(), EPSILON * course.range());
    return (sudden || (change > negligible && MARGIN * fall() < course.range()))
        && reached() > 0
        && MARGIN * stride(sample) > 1
        && course.isUnexplored(sample)
        && noise.grows(
            course.around.centre(),
            course.around.pointAt(sample.x()),
            Math.min(negligible, change / MARGIN));
  }

  private boolean overflows() {
    return lowest.value() < -EPSILON * Double.MAX_VALUE;
  }

  /** Returns the share of the way to a sample that is new. Over more, a pole looks like noise. */
  private double stride(Sample sample) {
    return (sample.position() - farthest.position()) / (sample.position() - centre.position());
  }

  private boolean hasRisenAt(Sample sample) {
    double change = (sample.value() - lowest.value()) / MARGIN;
    return !(change <= course.rounding(sample) + tolerance()) && !isNoise(change, sample);
  }

  /** Returns the noise of the values so far. */
  double tolerance() {
    return Math.max(lows.isEmpty() ? noise.level() : Noise.least(lowest.value()), measured);
  }

  private boolean isNoise(double change, Sample sample) {
    boolean up = sample.value() > lowest.value();
    if (!(change > tolerance()) || Double.isInfinite(change)) {
      return change <= tolerance();
    }
    double share = SHORTEST * course.size / (sample.position() - centre.position());
    double there =
        noise.near(
            sample.x(),
            course.stepTo(
                sample, Math.max(stride(sample) * (up ? Noise.BRIEF : 1 / MARGIN / MARGIN), share)),
            change);
    double[] least = course.stepTo(sample, Math.max(SHORTEST, share));
    boolean real =
        there > 0
            && !((up || !course.isUnexplored(sample))
                && there > MARGIN * MARGIN * measured
                && noise.isQuieter(sample.x(), least, there));
    hiddenByNoise |=
        real
            && there > RESOLUTION * course.range() + fall() / MARGIN / MARGIN
            && course.isUnexplored(sample)
            && noise.isQuieterAround(centre.x(), course.stepTo(sample, 1), there);
    if (real && change <= there) {
      measured = hiddenByNoise ? measured : there;
      return true;
    }
    return (up || lows.isEmpty()) && isSpurious(sample);
  }

  /** Rounding can make a sawtooth whose teeth are smooth, and wider than what was measured. */
  private boolean isSpurious(Sample sample) {
    double change = Math.abs(sample.value() - centre.value());
    boolean spurious =
        MARGIN * change < course.range()
            && ((!course.isFar(sample) && course.contradictsSlopes(sample, change))
                || (course.growth() > STRIDE && risesNoFarther(sample)));
    measured = spurious ? Math.max(measured, change) : measured;
    return spurious;
  }

  /** Returns whether a slight rise has not doubled two strides later, as any real one has. */
  private boolean risesNoFarther(Sample sample) {
    double height = sample.value() - lowest.value();
    double position = centre.position() + MARGIN * (sample.position() - centre.position());
    return height > 0
        && height < Noise.BRIEF * course.range()
        && position < course.wall()
        && course.at(position).value() - lowest.value() < 2 * height;
  }

  /** Whatever has a limit falls much less in the last strides than on average. */
  private boolean isEndless(List<Sample> strides) {
    int last = strides.size() - 1;
    if (hasRisen() || last < LONG_FALL) {
      return false;
    }
    double average = (strides.get(0).value() - strides.get(last).value()) / last;
    double lately = strides.get(last - LONG_FALL / 3).value() - strides.get(last).value();
    return lately
        > Math.max(
            average * LONG_FALL / 6, MARGIN * (tolerance() + course.rounding(strides.get(0))));
  }

  boolean isHiddenByNoise() {
    return hiddenByNoise;
  }

  /** Returns whether the ray ended in a rise. */
  boolean hasRisen() {
    return !Double.isNaN(rise) && !abandoned && !hiddenByNoise;
  }

  private boolean risesSteeply() {
    return hasRisen()
        && reached() > 0
        && fall() <= leastRise()
        && rise > MARGIN * MARGIN * leastRise()
        && !(course.bends() && hasLevelStretch());
  }

  /** Returns how far f may be above its lowest value without having risen. */
  private double leastRise() {
    return (course.followsValley() ? MARGIN * MARGIN : MARGIN)
        * (tolerance() + course.rounding(farthest));
  }

  /** Returns whether the ray ended at the edge of f's domain. */
  boolean isAtEdge() {
    return Double.isNaN(rise) && beyond < Double.POSITIVE_INFINITY && !abandoned && !hiddenByNoise;
  }

  /** Returns whether f is level for as far as a minimiser could be, or until noise hides it. */
  boolean isOpen() {
    boolean level =
        kind == Kind.LEVEL
            && (!abandoned
                || ((course.growth() > STRIDE || !course.bends()) && reached() >= course.size));
    // Much farther out, a rise may come of the error in the direction.
    boolean straying =
        hasRisen()
            && course.isAlongValley()
            && course.size > 0
            && course.isLong(farthest, tolerance())
            && reached() > MARGIN * MARGIN * course.size;
    return course.isFar(farthest) && !course.isHeld(farthest) && (level || straying);
  }

  /**
   * Returns whether f is level for a way, and then rises faster than any likely power: at a wall,
   * at a bound, or where its valley turns.
   */
  private boolean hasLevelStretch() {
    double ratio = (beyond - centre.position()) / reached();
    return hasRisen()
        && fall() <= leastRise()
        && ratio < 2
        && rise > leastRise() * Math.pow(ratio, MARGIN);
  }

  /**
   * Returns whether f has not risen for farther than noise can account for at a strict minimiser.
   */
  boolean goesFar() {
    return course.isFar(farthest);
  }

  /** Returns whether it shows other points that are as low as the centre. */
  boolean showsFlat() {
    // A rise such as the model expects by then is only the first stair of a rounded f.
    double stair = course.followsValley() || !(rise > 0) ? 0 : rise;
    return (!hasRisen() || isOpen() || hasLevelStretch())
        && course.isDistinct(farthest, tolerance() + stair);
  }

  /** Returns the change of position up to which f has not risen. */
  double reached() {
    return farthest.position() - centre.position();
  }

  /** Returns the multiple of the given direction up to which f has not risen. */
  double reach() {
    return reached() / course.given;
  }

  /** Returns the multiple at which it has. */
  double end() {
    return (beyond - centre.position()) / course.given;
  }

  /** Returns how a run ends if this ray is endless. */
  Ending ending() {
    return Endings.unbounded(course.around, lowest.value(), Endings.destinations(this));
  }

  double fall() {
    return centre.value() - lowest.value();
  }

  /**
   * Returns the nearest sample within {@code slack} of the lowest, so as not to drift for nothing.
   */
  Sample nearestWithin(double slack) {
    return lows.stream()
        .filter(low -> low.value() <= lowest.value() + slack)
        .findFirst()
        .orElse(lowest);
  }
}

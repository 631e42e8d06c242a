package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.HORIZON;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;
import static java.util.Objects.requireNonNull;

import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The points of a {@link Ray}: a line from a point, projected onto the bounds. Given a model, a
 * point can be taken down to the floor of a valley, and the course then follows that floor by a
 * {@link Predictor} and a {@link Corrector}, as in numerical continuation.
 *
 * <p>A point's position is the value of one variable, the pivot, with the sign that makes it grow.
 * So the course can be aimed at 0 from any distance.
 */
final class Course {
  /** A point of the course, and f there. */
  record Sample(double position, double[] x, double value) {
    /** A point that is so far out that rounding may account for its lower value is no better. */
    boolean isBelow(Sample other, NewtonModel model) {
      return value < other.value
          && value + model.roundingTo(x) < other.value + model.roundingTo(other.x);
    }
  }

  final Neighbourhood around;
  final Sample centre;

  /** The first direction, scaled so that the position grows by 1. */
  final double[] direction;

  /** The change of position on the direction as it was given. */
  final double given;

  /** The change of position at which the variables have moved by about their own sizes. */
  final double size;

  private final @Nullable NewtonModel model;
  private final Predictor floor;
  private final @Nullable Corrector corrector;
  private final int pivot;
  private final boolean isAlongValley;

  /** The position up to which it is followed although it bends, which is costly. */
  private double worthwhile;

  private boolean bends;

  /** The distance at which a correction has shown that there is no valley to go down to. */
  private double futileAt = Double.POSITIVE_INFINITY;

  Course(Neighbourhood around, @Nullable NewtonModel model, double[] direction) {
    this(around, model, direction, pivot(around.centre().coordinates, direction, model));
  }

  private Course(Neighbourhood around, @Nullable NewtonModel model, double[] way, int pivot) {
    double[] origin = around.centre().coordinates;
    this.around = around;
    this.model = model;
    this.pivot = pivot;
    given = Math.abs(way[pivot]);
    direction = Arrays.stream(way).map(d -> d / given).toArray();
    corrector =
        model == null || way.length == 1 ? null : new Corrector(around, model, direction, pivot);
    isAlongValley = model != null && model.cancels(direction);
    centre = new Sample(direction[pivot] * origin[pivot], origin, around.centre().value);
    floor = new Predictor(centre, direction);
    size = Math.max(Math.abs(centre.position), size(origin, direction, model));
    // Only a valley that x has grown along can be an asymptote.
    worthwhile = growth() > STRIDE ? MARGIN * size : Double.NEGATIVE_INFINITY;
  }

  /** The pivot moves most in its own unit, and is rather one that grows. */
  private static int pivot(double[] x, double[] direction, @Nullable NewtonModel model) {
    int pivot = 0;
    double most = 0;
    for (int i = 0; i < x.length; i++) {
      double move = Math.abs(direction[i] / (model == null ? 1 : model.sizes[i]));
      move *= Math.signum(direction[i]) * x[i] > 0 ? STRIDE : 1;
      pivot = move > most ? i : pivot;
      most = Math.max(most, move);
    }
    return pivot;
  }

  /** Returns the multiple of a direction at which the variables have moved by about their sizes. */
  static double size(double[] x, double[] direction, @Nullable NewtonModel model) {
    double along = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      double unit = model == null ? Math.abs(direction[i]) : model.sizes[i];
      along += direction[i] == 0 ? 0 : Math.abs(x[i] / unit * (direction[i] / unit));
      squares += direction[i] == 0 ? 0 : direction[i] / unit * (direction[i] / unit);
    }
    return along / squares;
  }

  /** Returns the least multiple of a direction that is worth trying, given that size. */
  static double shortest(double size, double[] direction) {
    return size > 0 ? SHORTEST * size : 1 / Vectors.norm(direction) / HORIZON;
  }

  /** Returns the course that leaves the centre the other way. */
  Course reversed() {
    Course back = new Course(around, model, Neighbourhood.scaled(direction, -1), pivot);
    back.bends = bends;
    back.worthwhile = startOnWayBack();
    return back;
  }

  /** Returns whether corrections have removed far more of a rise than a straight valley leaves. */
  boolean bends() {
    return bends;
  }

  /** Returns the least distance worth trying. Along a valley f is known to show nothing before. */
  double firstDistance(double noise) {
    double invisible =
        model != null && isAlongValley() ? Math.sqrt(noise) / model.length(direction) : 0;
    return Math.max(
        shortest(size, direction), Math.min(invisible, Thresholds.RESOLUTION * MARGIN * size));
  }

  /**
   * Returns whether a level course has gone far enough: to a bound, or as far as corrections pay.
   */
  boolean isAbandonedAt(Sample sample, double noise) {
    if (isHeld(sample)) {
      return isAlongValley && isDistinct(sample, noise);
    }
    boolean large = direction.length > Sizes.SMALL;
    if (!(isAlongValley || (large && bends)) || !isLong(sample, noise)) {
      return false;
    }
    if (bends) {
      return sample.position > worthwhile;
    }
    boolean costly = large && !floor.isEmpty();
    return costly && worthwhile < size && sample.position - centre.position > MARGIN * size;
  }

  /** Returns whether a sample is far, and beyond where this noise can hide a parabola. */
  boolean isDistinct(Sample sample, double noise) {
    return isFar(sample) && length(sample) > MARGIN * Math.sqrt(noise + rounding(sample));
  }

  /** Returns whether a sample is far, and beyond where this noise can hide a fourth power. */
  boolean isLong(Sample sample, double noise) {
    double hidden = MARGIN * Math.sqrt(Math.sqrt((noise + rounding(sample)) * range()));
    return isFar(sample) && length(sample) > hidden;
  }

  /** Returns the distance to a sample in the model's scaled variables, or 0 without a model. */
  private double length(Sample sample) {
    return model == null ? 0 : model.length(stepTo(sample, 1));
  }

  /** Returns the position on the reversed course where the run began, or is a stride from x. */
  double startOnWayBack() {
    double growth = growth();
    return -centre.position
        * (Double.isFinite(growth) ? 1 / Math.max(growth, STRIDE) : Noise.BRIEF);
  }

  /**
   * Returns the next position, unless the pivot passes through 0 or its start on the way there.
   * Whatever x has run away from lies about there.
   */
  double landmarkBefore(double position, double next) {
    double start = model == null ? 0 : direction[pivot] * model.approach.start()[pivot];
    return Math.min(position < 0 ? Math.min(next, 0) : next, position < start ? start : next);
  }

  /** Returns the position from which the bounds hold every variable that moves. */
  double wall() {
    double wall = 0;
    for (int i = 0; i < direction.length; i++) {
      double bound = direction[i] < 0 ? around.bounds().lower(i) : around.bounds().upper(i);
      wall = direction[i] == 0 ? wall : Math.max(wall, (bound - centre.x[i]) / direction[i]);
    }
    return centre.position + wall;
  }

  /** Returns the lowest of the guesses at a position. */
  Sample at(double position) {
    return floor.guesses(position, bends).stream()
        .map(x -> sample(position, x))
        .reduce(
            (best, next) ->
                next.isBelow(best, requireNonNull(model)) || Double.isNaN(best.value) ? next : best)
        .orElseThrow();
  }

  private Sample sample(double position, double[] x) {
    // Adding 0 turns -0 into 0, where 1/x has the other sign.
    x[pivot] = direction[pivot] * position + 0.0;
    double[] within = around.bounds().project(x);
    return new Sample(position, within, around.valueAt(within));
  }

  /** Returns whether a bound has stopped the pivot short of a sample's position. */
  boolean isHeld(Sample sample) {
    return direction[pivot] * sample.x[pivot] < sample.position;
  }

  /**
   * Returns whether a change in f on the way to a sample is far more than the slopes at both ends
   * allow.
   */
  boolean contradictsSlopes(Sample sample, double change) {
    double[] step = stepTo(sample, MARGIN * MARGIN);
    return Math.abs(Vectors.dot(around.centre().fullGradient, step)) < change
        && Math.abs(Vectors.dot(around.pointAt(sample.x).fullGradient, step)) < change;
  }

  /** Returns a multiple of the way out to a sample. */
  double[] stepTo(Sample sample, double factor) {
    return Neighbourhood.scaled(Neighbourhood.along(sample.x, -1, centre.x), factor);
  }

  /**
   * Returns whether some variable has moved by more than noise can move it at a strict minimiser.
   */
  boolean isFar(Sample sample) {
    return model == null
        ? MARGIN * MARGIN * (sample.position - centre.position) > size
        : model.isFar(stepTo(sample, 1));
  }

  /** Returns whether a sample is far, unless that is by the pivot's way back to the run's start. */
  boolean isUnexplored(Sample sample) {
    double start = model == null ? centre.x[pivot] : model.approach.start()[pivot];
    return isFar(sample)
        && !(2 * Math.abs(sample.x[pivot] - start) < Math.abs(centre.x[pivot] - start));
  }

  /** Returns how far a variable has moved for its size; in its logarithm if the course bends. */
  double share(Sample sample, int variable) {
    double from = centre.x[variable];
    double to = sample.x[variable];
    double extent = model == null ? Math.abs(from) : model.extent(variable);
    if (to == from) {
      return 0;
    }
    return Math.abs(bends ? Math.log(Math.abs(to / from)) : (to - from) / extent);
  }

  /** Returns how much f may rise at a sample for no reason of its own. */
  double rounding(Sample sample) {
    return model == null ? 0 : model.roundingTo(sample.x);
  }

  /** Returns the noise that the terms of f inherit from the rounding of x, far along a valley. */
  double inheritedNoise(Sample sample) {
    return model == null ? 0 : model.inheritedNoise(stepTo(sample, 1), centre.value);
  }

  /**
   * Takes a sample down towards the floor, until it is at most {@code allowed} above {@code base}
   * or stops falling.
   */
  Sample corrected(Sample start, double base, double allowed) {
    double distance = start.position - centre.position;
    double enough = allowed + MARGIN * rounding(start);
    if (corrector == null || STRIDE * distance > futileAt || isHeld(start)) {
      return start;
    }
    // Far away the model may be much too stiff in some direction, which only later steps find.
    Sample low = corrector.descend(start, base, enough, followsValley() && isFar(start) ? 3 : 1);
    if (bends && Double.isFinite(base) && direction.length <= Sizes.SMALL) {
      // Undamped steps may wander along other level directions, and never reach the floor.
      low = corrector.damped().descend(low, base, enough, 3);
    }
    double left = low.value - base;
    if (Double.isFinite(left)) {
      futileAt = !followsValley() && left > (start.value - base) / 2 ? distance : futileAt;
      bends |=
          left <= enough
              && start.value - base > MARGIN * MARGIN * enough
              && distance < MARGIN * size;
    }
    return low;
  }

  /** Notes that a sample lies on the floor. */
  void passThrough(Sample sample) {
    floor.add(sample);
  }

  /** Returns whether the variables' curvatures nearly cancel along it, as along a valley. */
  boolean isAlongValley() {
    return isAlongValley;
  }

  /** Returns whether it runs along a valley, or has been turned into one. */
  boolean followsValley() {
    return !floor.isEmpty() || isAlongValley();
  }

  /**
   * Returns by what factor the pivot has grown since the run's start. It is 1 unless the variables
   * that the course enlarges have together grown by a stride, or the pivot by far more.
   */
  double growth() {
    if (model == null || centre.position <= 0) {
      return 1;
    }
    double own = centre.position / Math.abs(model.approach.start()[pivot]);
    boolean grown = jointGrowth(model) > STRIDE || (Double.isFinite(own) && own > 1 / Noise.BRIEF);
    return grown ? Math.max(2 * STRIDE, Math.abs(own)) : 1;
  }

  /** Returns the greater growth of this course and its reverse. */
  double growthEitherWay() {
    return Math.max(growth(), reversed().growth());
  }

  private double jointGrowth(NewtonModel known) {
    double before = 0;
    double after = 0;
    for (int i = 0; i < direction.length; i++) {
      double weight = Math.max(0, Math.signum(centre.x[i]) * direction[i]) / known.sizes[i];
      before += weight * Math.abs(known.approach.start()[i]) / known.sizes[i];
      after += weight * Math.abs(centre.x[i]) / known.sizes[i];
    }
    return after / before;
  }

  /** Returns whether the run has come along it for many orders of magnitude, as f hardly curves. */
  boolean isLongValley() {
    return model != null
        && model.curvatureAlong(direction) < Thresholds.INEXACT_CURVATURE
        && jointGrowth(model) > MARGIN * MARGIN
        && Double.isFinite(growth());
  }

  /** Returns by how much the run has lowered f. */
  double gain() {
    return model == null ? 0 : model.approach.gain();
  }

  /** Returns the size of the values of f that the run has seen. */
  double range() {
    return model == null ? Math.abs(centre.value) : model.range;
  }
}

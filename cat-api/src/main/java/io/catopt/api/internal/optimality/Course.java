package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.CLEAR_CURVATURE;
import static io.catopt.api.internal.optimality.Thresholds.HORIZON;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;
import static java.util.Objects.requireNonNull;

import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The points of a {@link Ray}: a line from a point, projected onto the bounds. Given a model, a
 * point can be corrected down to the floor of a valley, and the course then follows that floor, as
 * in numerical continuation.
 *
 * <p>A point's position is the value of one variable, the pivot, with the sign that makes it grow.
 * So the course can be aimed at 0 from any distance.
 */
final class Course {
  private static final int MOST_CORRECTIONS = 12;

  /** A point of the course, and f there. */
  record Sample(double position, double[] x, double value) {}

  final Neighbourhood around;
  final Sample centre;

  /** The first direction, scaled so that the position grows by 1. */
  final double[] direction;

  /** The change of position on the direction as it was given. */
  final double given;

  /** The change of position at which the variables have moved by about their own sizes. */
  final double size;

  private final @Nullable NewtonModel model;
  private final int pivot;
  private final boolean isAlongValley;

  /** The points that are known to lie on the floor. The centre need not. */
  private final List<Sample> floor = new ArrayList<>();

  /** The least curvature that a correction assumes. It grows once if an undamped one fails. */
  private double damping;

  /** Whether to follow it far although it bends, which is costly. */
  boolean isWorthFollowing;

  private boolean bends;
  private boolean lost;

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
    damping = model == null || model.triesUndamped() ? CLEAR_CURVATURE : 1 / MARGIN;
    given = Math.abs(way[pivot]);
    direction = Arrays.stream(way).map(d -> d / given).toArray();
    isAlongValley = model != null && model.cancels(direction);
    centre = new Sample(direction[pivot] * origin[pivot], origin, around.centre().value);
    size = Math.max(Math.abs(centre.position), size(origin, direction, model));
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
    back.isWorthFollowing = bends || isWorthFollowing;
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

  /** Returns whether a level course has gone far enough, given what its corrections cost. */
  boolean isAbandonedAt(Sample sample) {
    double distance = sample.position - centre.position;
    if (bends) {
      return isFar(sample) && (!isWorthFollowing || sample.position > MARGIN * size);
    }
    boolean costly = direction.length > Sizes.SMALL && !floor.isEmpty() && isAlongValley();
    return costly && !isWorthFollowing && distance > MARGIN * size && isFar(sample);
  }

  /** Returns whether the last correction failed to find the floor of a valley that bends. */
  boolean isLost() {
    return lost;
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

  /**
   * Predicts the floor from the nearest points on it. A valley such as x·y = 1 is straight in the
   * logarithms of the variables, so one that bends is predicted in those too.
   */
  Sample at(double position) {
    floor.sort(Comparator.comparingDouble(known -> Math.abs(known.position - position)));
    Sample near = floor.isEmpty() ? centre : floor.get(0);
    double ahead = position - near.position;
    Sample other =
        floor.stream()
            .filter(
                known ->
                    MARGIN * MARGIN * STRIDE * Math.abs(known.position - near.position)
                        > Math.abs(ahead))
            .findFirst()
            .orElse(near);
    if (other.position == near.position) {
      return sample(position, Neighbourhood.along(near.x, ahead, direction));
    }
    double[] secant = Neighbourhood.along(near.x, -1, other.x);
    double[] x = Neighbourhood.along(near.x, ahead / (near.position - other.position), secant);
    Sample linear = sample(position, x);
    double power = Math.log(position / near.position) / Math.log(near.position / other.position);
    if (!bends || !Double.isFinite(power)) {
      return linear;
    }
    double[] scaled = Neighbourhood.along(near.x, power, secant);
    Arrays.setAll(
        scaled,
        i ->
            near.x[i] * other.x[i] > 0
                ? near.x[i] * Math.pow(near.x[i] / other.x[i], power)
                : scaled[i]);
    Sample geometric = sample(position, scaled);
    return geometric.value < linear.value || Double.isNaN(linear.value) ? geometric : linear;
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
    if (to == from
        || (bends
            && MARGIN * MARGIN * Math.abs(to - from) < extent
            && Math.abs(from) < Thresholds.RESOLUTION * extent)) {
      return 0;
    }
    return Math.abs(bends ? Math.log(Math.abs(to / from)) : (to - from) / extent);
  }

  /** Returns how much f may rise at a sample for no reason of its own. */
  double rounding(Sample sample) {
    double rounding = model == null ? 0 : model.roundingTo(sample.x);
    // A valley that bends may lead far out as its pivot nears 0, where the model knows nothing.
    return bends && sample.position == 0 ? 0 : rounding;
  }

  /**
   * Takes a sample down towards the floor, until it is at most {@code allowed} above {@code base}
   * or stops falling. The steps are those of the model at the centre, and Newton's own far along a
   * valley that bends.
   */
  Sample corrected(Sample start, double base, double allowed) {
    double distance = start.position - centre.position;
    double enough = allowed + MARGIN * rounding(start);
    Sample sample = start;
    boolean settled = model == null || direction.length == 1 || STRIDE * distance > futileAt;
    boolean tried = !settled;
    boolean afresh = false;
    for (int k = 0; k < MOST_CORRECTIONS && !settled && sample.value - base > enough; k++) {
      Point there = around.pointAt(sample.x);
      if (!Double.isFinite(there.gradientNorm)) {
        break;
      }
      double[] across = afresh ? requireNonNull(model).stepHolding(there, pivot) : chord(there);
      double promised = -Vectors.dot(there.gradient, across) / 2;
      // A promise far beyond anything that f has done shows only that the model is wrong here.
      boolean credible = promised < MARGIN * (range() + sample.value - base);
      Sample next = credible ? stepped(sample, 1, across) : sample;
      if (!afresh
          && damping == CLEAR_CURVATURE
          && Math.abs(promised) > enough / MARGIN
          && !(next.value < sample.value - Math.abs(promised) / MARGIN)) {
        damping = 1 / MARGIN;
        requireNonNull(model).undampedStepFailed();
        continue;
      }
      next = credible && promised > enough ? backtracked(sample, next, across) : next;
      // A model that is far too stiff delivers twice its promise, and f then shows how far to go.
      double stretch = promised / (2 * promised - (sample.value - next.value));
      if (promised > enough / MARGIN / MARGIN && stretch > STRIDE) {
        Sample farther = stepped(sample, stretch, across);
        promised *= farther.value < next.value ? stretch : 1;
        next = farther.value < next.value ? farther : next;
      }
      double left = Double.isFinite(base) ? sample.value - base : 0;
      // A new Hessian from differences is too dear for a problem that cannot keep one.
      boolean trusted =
          direction.length > KeptProducts.LARGEST || afresh || !bends || !isFar(sample);
      settled = trusted && (promised <= enough / MARGIN || (k > 0 && promised < left / MARGIN));
      boolean falls = next.value < sample.value;
      afresh |= !trusted && !(next.value - base < left / MARGIN);
      if (!falls && trusted) {
        break;
      }
      sample = falls ? next : sample;
    }
    double left = sample.value - base;
    if (Double.isFinite(left)) {
      boolean futile = tried && !followsValley() && left > (start.value - base) / 2;
      futileAt = futile ? distance : futileAt;
      bends |=
          left <= enough
              && start.value - base > MARGIN * MARGIN * enough
              && distance < MARGIN * size;
      lost = bends && !settled && left > enough;
    }
    return sample;
  }

  private Sample backtracked(Sample from, Sample whole, double[] step) {
    Sample next = whole;
    for (double part = 1 / STRIDE;
        !(next.value < from.value) && part > 1 / MARGIN / MARGIN;
        part /= STRIDE) {
      next = stepped(from, part, step);
    }
    return next;
  }

  /** Returns the step to the floor by the model at the centre, with the pivot held. */
  private double[] chord(Point there) {
    double[] across = requireNonNull(model).stepAcross(direction, there.gradient, damping);
    return Neighbourhood.along(across, -across[pivot] / direction[pivot], direction);
  }

  private Sample stepped(Sample sample, double part, double[] step) {
    return sample(sample.position, Neighbourhood.along(sample.x, part, step));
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
   * that the course enlarges have together grown by a stride, and then at least twice that.
   */
  double growth() {
    if (model == null || !(jointGrowth(model) > STRIDE)) {
      return 1;
    }
    return Math.max(2 * STRIDE, Math.abs(centre.position / model.approach.start()[pivot]));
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

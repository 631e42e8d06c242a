package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.CLEAR_CURVATURE;
import static io.catopt.api.internal.optimality.Thresholds.EPSILON;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;
import static java.util.Objects.requireNonNull;

import io.catopt.api.Criterion;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.box.Cone;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The test of one point: x is a minimiser when no feasible direction lowers f by more than its
 * noise. It evaluates f around the point, and moves nothing.
 *
 * <p>Newton's model proposes the {@link Directions} and f decides. Where f rises as the model says,
 * a few values settle a direction. Any other is followed as a {@link Ray}.
 */
public final class OptimalityTest {
  /**
   * What the test found.
   *
   * @param ending the verdict, or null where x is no minimiser and no more can be said
   * @param step one to a lower point, if there is no verdict and one was found
   * @param fall how much lower that is
   */
  public record Finding(@Nullable Ending ending, double @Nullable [] step, double fall) {
    Finding(@Nullable Ending ending) {
      this(ending, null, 0);
    }
  }

  private final Neighbourhood around;
  private final Noise noise;
  private final Point point;
  private final Approach approach;
  private final NewtonModel model;
  private final Directions directions;
  private @Nullable Ray newton;

  private final Map<Integer, Double> runningOff = new TreeMap<>();

  /** What has ended the test, and a lower point that will if nothing else does. */
  private @Nullable Finding found;

  private @Nullable Finding slightlyLower;

  /** Whether f has risen along some direction, and whether it has stayed level along one. */
  private boolean varies;

  private boolean flat;

  /** Whether a valley that bends has proved flat, so that no other need be followed far. */
  private boolean hasFlatBend;

  private boolean corner;
  private boolean tooCoarse;

  /** Prepares the test of a neighbourhood's centre. */
  public OptimalityTest(Neighbourhood around, Noise noise, NewtonModel model) {
    this.around = around;
    this.noise = noise;
    this.point = around.centre();
    this.model = model;
    this.approach = model.approach;
    this.directions = new Directions(point.coordinates, model);
  }

  /** Returns the model. */
  public NewtonModel model() {
    return model;
  }

  private double negligible() {
    return EPSILON * approach.gain();
  }

  /**
   * Returns the criterion by which the model has nothing left to gain, if any. A small step is not
   * enough by itself, since x may be a date and f's features seconds wide.
   *
   * @param measure whether to spend values of f on its noise
   */
  public @Nullable Criterion criterion(boolean measure) {
    double share = model.relative(model.step);
    if (share <= RESOLUTION && model.decrease <= Math.max(noise.level(), negligible())) {
      return Criterion.newtonStep(share, RESOLUTION);
    }
    if (model.decrease <= noise.level() || (measure && isDecreaseNoise())) {
      return Criterion.predictedDecrease(model.decrease, noise.level());
    }
    // At a singular minimum, the error of differences is all that is left of the gradient.
    if (!measure
        || (share > RESOLUTION && model.decrease > unresolved())
        || lowerOn(newtonRay()) != null
        || (share > RESOLUTION && newtonRay().fall() > Math.max(negligible(), noise.level()))
        || isModelRefuted()) {
      return null;
    }
    return share <= RESOLUTION
        ? Criterion.newtonStep(share, RESOLUTION)
        : Criterion.predictedDecrease(model.decrease, unresolved());
  }

  /** A model that promises a clear fall which f does not deliver says nothing about x. */
  private boolean isModelRefuted() {
    double unseen = newtonRay().fall() + newtonRay().tolerance() + model.rounding() + unresolved();
    return model.decrease > MARGIN * unseen;
  }

  /** Returns a decrease that is negligible, or that the last 8 digits of x account for. */
  private double unresolved() {
    double digits = MARGIN * model.rounding() * Math.pow(RESOLUTION / SHORTEST, 2);
    return Math.max(
        negligible(),
        model.range > model.rounding() ? Math.min(digits, RESOLUTION * model.range) : digits);
  }

  private boolean isDecreaseNoise() {
    return noise.explains(model.decrease, model.step) && model.decrease <= noise.level();
  }

  private Ray newtonRay() {
    if (newton == null) {
      double[] step = directions.newton();
      boolean falls = around.valueAt(around.projected(point.coordinates, 1, step)) < point.value;
      newton = follow(step, falls ? 1 : 0);
    }
    return newton;
  }

  private Ray follow(double[] direction, double first) {
    Course course = new Course(around, model, direction);
    // Only a valley that x has grown along can be an asymptote, and one flat valley explains
    // growth.
    course.isWorthFollowing = !hasFlatBend && course.growth() > STRIDE;
    return new Ray(course, noise, first);
  }

  private double shortest(double[] direction) {
    return Course.shortest(Course.size(point.coordinates, direction, model), direction);
  }

  /** Returns whether f falls along Newton's step, and never rises again. */
  public boolean isOpenAhead() {
    return newtonRay().kind == Ray.Kind.ENDLESS || newtonRay().isOpen();
  }

  /** Returns whether f falls for much longer than the model says, as at a singular minimum. */
  public boolean fallsFarther() {
    return stepToZero() != null || (newtonRay().reach() >= STRIDE && newtonRay().fall() > 0);
  }

  /** Returns the greatest fall along Newton's step. */
  public double fallAhead() {
    return newtonRay().fall();
  }

  /** No step is ever small against a variable that heads for 0, and any floor would have units. */
  private double @Nullable [] stepToZero() {
    double[] step = directions.toZero();
    double[] x = around.projected(point.coordinates, 1, step);
    return model.relative(step) > RESOLUTION
            && model.decrease > noise.level()
            && around.valueAt(x) <= point.value - model.decrease / 2
            && Double.isFinite(around.pointAt(x).gradientNorm)
        ? step
        : null;
  }

  /** Gives the verdict, or else a lower point. */
  public Finding judge() {
    if (Pole.isAt(around, model.range)) {
      return new Finding(Endings.pole(point.value));
    }
    Criterion passed = criterion(true);
    double[] zero = passed == null ? stepToZero() : null;
    if (zero != null) {
      return new Finding(null, zero, model.decrease);
    }
    if (passed == null || newton != null) {
      weigh(newtonRay());
    }
    lookOffTheBounds();
    double[] outward = approach.outward();
    if (found == null && outward != null) {
      // A model from differences may not see a valley that the run has come a long way down.
      weigh(follow(outward, 1 / MARGIN / MARGIN));
    }
    if (found != null) {
      return found;
    }
    Cone.Search downwards = model.negativeCurvature();
    directions.offer(
        downwards.direction(),
        direction ->
            found != null
                || runningOff.size() >= Math.min(direction.length, Sizes.SMALL)
                || isSound(direction));
    if (found != null || (slightlyLower != null && runningOff.isEmpty())) {
      return found != null ? found : requireNonNull(slightlyLower);
    }
    if (passed == null && newtonRay().fall() == 0 && model.decrease <= newtonRay().tolerance()) {
      passed = Criterion.predictedDecrease(model.decrease, newtonRay().tolerance());
    }
    return new Finding(verdict(passed, downwards.isResolved()));
  }

  /** A multiplier from differences may have the wrong sign, or be only noise. */
  private void lookOffTheBounds() {
    double[] inwards = directions.offTheBounds(around.bounds(), point.fullGradient);
    if (found == null && Vectors.norm(inwards) > 0) {
      Ray ray = new Ray(new Course(around, null, inwards), noise, MARGIN * MARGIN * noise.level());
      if (ray.fall() > 0) {
        weigh(ray);
      } else if (ray.hasRisen() && around.tally().hasDifferences()) {
        noise.met(ray.tolerance());
      }
    }
  }

  private boolean isGainNoise() {
    return MARGIN * noise.level() > approach.gain()
        && approach.gain() > model.rounding()
        && noise.isQuieterAround(approach.start(), travel(), noise.level());
  }

  private @Nullable Ending verdict(@Nullable Criterion passed, boolean resolved) {
    if (!runningOff.isEmpty()) {
      return Endings.asymptote(around, runningOff);
    }
    if (isGainNoise()) {
      return Ending.stalled(
          "f is far noisier at x than at the start, enough to account for the whole of its fall");
    }
    if (corner) {
      return Ending.stalled(
          "f has a corner at x, where derivatives cannot tell whether it is a minimiser. The"
              + " methods need a smooth f");
    }
    if (!resolved) {
      return Ending.stalled(
          "f curves down at x, and too many bounds have a multiplier of 0 to tell whether it does"
              + " so within them");
    }
    if (tooCoarse) {
      return Ending.stalled(
          "x has gone far along a valley, and f or its differences are too coarse there to"
              + " tell whether that ends");
    }
    if (!varies && IntStream.range(0, model.step.length).noneMatch(model.cone::holds)) {
      return Ending.stalled(
          "f is constant as far as can be seen from x, which may be on a plateau. Try another"
              + " start");
    }
    return passed == null ? null : Endings.converged(passed, flat);
  }

  /** Looks both ways along a direction, and returns whether f rose as modelled. */
  private boolean isSound(double[] direction) {
    double curvature = model.curvatureAlong(direction);
    List<Ray> rays = new ArrayList<>();
    double[] modelled = null;
    for (int side : new int[] {1, -1}) {
      double[] way = model.cone.project(side, direction);
      double length = around.bounds().isNone() ? 1 : model.length(way);
      if (length == 0 || found != null || (!rays.isEmpty() && isLevelBothWays(rays.get(0)))) {
        continue;
      }
      if (risesAsModelled(
          way, length, length < 1 - SHORTEST ? model.curvatureAlong(way) : curvature)) {
        varies = true;
        modelled = way;
        continue;
      }
      rays.add(follow(way, 0));
      weigh(rays.get(rays.size() - 1));
    }
    if (found == null && modelled != null && rays.stream().anyMatch(OptimalityTest::goesFar)) {
      // A model that is so wrong on one side is not believed on the other.
      weigh(follow(modelled, 0));
    }
    if (found == null
        && rays.size() == 2
        && rays.stream().allMatch(ray -> ray.hasRisen() && !goesFar(ray))) {
      corner |= isCorner(direction, Math.max(rays.get(0).end(), rays.get(1).end()));
    }
    return rays.isEmpty();
  }

  /**
   * Returns whether f rises as the model says at two lengths in a row. Whatever it does at shorter
   * ones is then noise, which so needs no measuring.
   */
  private boolean risesAsModelled(double[] direction, double unit, double curvature) {
    if (!(curvature > (isInexact() ? Thresholds.INEXACT_CURVATURE : CLEAR_CURVATURE))) {
      return false;
    }
    double visible = MARGIN * Math.sqrt(2 * Math.max(noise.level(), model.decrease) / curvature);
    double shortest = shortest(direction);
    double slope = Vectors.dot(point.fullGradient, direction);
    int agreeing = 0;
    for (double t = Math.max(visible / unit, shortest); agreeing < 2; t *= STRIDE) {
      double expected = slope * t + curvature * (unit * t) * (unit * t) / 2;
      double rise =
          around.valueAt(Neighbourhood.along(point.coordinates, t, direction)) - point.value;
      agreeing = Math.abs(rise / expected - 1) < 1 / STRIDE ? agreeing + 1 : 0;
      if (agreeing == 0 && (Double.isNaN(rise) || !(expected < model.range))) {
        return false;
      }
    }
    return true;
  }

  /** Notes what a ray shows. */
  private void weigh(Ray ray) {
    if (ray.kind == Ray.Kind.ENDLESS) {
      found = new Finding(ray.ending());
      return;
    }
    Map<Integer, Double> destinations =
        isSettled(ray) && (ray.isOpen() || ray.isAtEdge() || mayEndInNoise(ray))
            ? Endings.destinations(ray)
            : new TreeMap<>();
    if (!runningOff.keySet().containsAll(destinations.keySet())) {
      Tail.Kind behind = Tail.behind(ray, noise);
      runningOff.putAll(behind == Tail.Kind.TAIL ? destinations : Map.of());
      tooCoarse |= behind == Tail.Kind.UNKNOWN;
      hasFlatBend |= behind == Tail.Kind.NO_TAIL && ray.course.bends() && ray.isOpen();
    }
    tooCoarse |= isTooCoarseFor(ray);
    varies |= ray.hasRisen();
    flat |=
        (!ray.hasRisen() || ray.isOpen() || ray.hasLevelStretch())
            && goesFar(ray)
            && (model.length(ray.course.stepTo(ray.farthest, 1))
                > MARGIN * Math.sqrt(ray.tolerance() + ray.course.rounding(ray.farthest)));
    double[] step = lowerOn(ray);
    if (step != null && !isSettled(ray)) {
      found = new Finding(null, step, ray.fall());
    } else if (step != null && slightlyLower == null) {
      // Beside an asymptote there is always a negligible fall, so the other directions go first.
      slightlyLower = new Finding(null, step, ray.fall());
    }
  }

  /** Far down a valley, differences may miss its floor, and rounding may rival the run's gain. */
  private boolean isTooCoarseFor(Ray ray) {
    return Math.max(model.rounding() / Noise.BRIEF, MARGIN * MARGIN * ray.tolerance())
            > approach.gain()
        ? (ray.course.growth() > STRIDE && model.length(travel()) > Math.sqrt(model.range))
        : (isInexact() && !goesFar(ray) && ray.course.isLongValley());
  }

  private double[] travel() {
    return Neighbourhood.along(point.coordinates, -1, approach.start());
  }

  /** Far out in the direction that the run has come, a rise may be only a loss of digits. */
  private boolean mayEndInNoise(Ray ray) {
    return isNoise(ray)
        && ray.kind != Ray.Kind.BLOCKED
        && !ray.isOpen()
        && goesFar(ray)
        && ray.course.growth() > STRIDE;
  }

  /**
   * The weakest direction from differenced products is inexact, and curves more than the true one.
   */
  private boolean isInexact() {
    return model.step.length > Sizes.SMALL && around.tally().hasDifferences();
  }

  /** A smooth f that is level one way is level the other, and a large problem spares that ray. */
  private boolean isLevelBothWays(Ray ray) {
    return model.step.length > Sizes.SMALL
        && around.bounds().isNone()
        && ray.kind == Ray.Kind.LEVEL
        && ray.fall() == 0
        && ray.course.bends()
        && ray.course.growth() == 1
        && ray.course.reversed().growth() == 1;
  }

  private static boolean goesFar(Ray ray) {
    return ray.course.isFar(ray.farthest);
  }

  /** Where f tends to 0 so does its noise, and a fall is set against the run's gain instead. */
  private boolean isSettled(Ray ray) {
    return isNoise(ray)
        || (point.value <= negligible() && ray.lowest.value() >= -point.value / MARGIN);
  }

  /** A ray's corrections also gain what Newton's step would, which may be noise or negligible. */
  private boolean isNoise(Ray ray) {
    double slight = model.relative(model.step) <= RESOLUTION ? negligible() : 0;
    return ray.fall()
        <= Math.min(ray.tolerance(), noise.level() + model.range / MARGIN)
            + 2 * Math.min(model.decrease, Math.max(noise.level(), slight));
  }

  /** Returns the step to a ray's lowest point, if that is another point than x. */
  private double @Nullable [] lowerOn(Ray ray) {
    double fall = ray.fall();
    double negligible = EPSILON * (approach.gain() + fall);
    boolean vanishes =
        ray.kind == Ray.Kind.LEVEL
            && Math.abs(ray.lowest.value()) <= negligible
            && !Endings.destinations(ray).isEmpty();
    double slack =
        Math.min(fall / MARGIN, Math.max(ray.tolerance(), vanishes ? negligible / MARGIN : 0));
    double[] step = ray.course.stepTo(ray.nearestWithin(slack), 1);
    boolean small = fall <= negligible();
    // A variable without curvature may have any magnitude, so a plain fall does not depend on it.
    boolean moves =
        fall > RESOLUTION * model.range
            ? NewtonModel.relative(step, point.coordinates) > SHORTEST
            : model.relative(step) > (small ? RESOLUTION : SHORTEST);
    return moves && !isNoise(ray) ? step : null;
  }

  /**
   * Over four times the length a corner bends four times as much, and a smooth f 16 times or more.
   * The floor of a sharp valley would pass for a minimiser however it slopes. With one variable a
   * corner can hide nothing.
   */
  private boolean isCorner(double[] direction, double risesAt) {
    double[] bends = new double[3];
    double length = STRIDE * risesAt;
    for (int k = 0; k < bends.length && direction.length > 1; k++, length *= STRIDE) {
      bends[k] =
          around.valueAt(Neighbourhood.along(point.coordinates, length, direction))
              + around.valueAt(Neighbourhood.along(point.coordinates, -length, direction))
              - 2 * point.value;
    }
    return Math.abs(bends[1] / bends[0] - STRIDE) < 1 && Math.abs(bends[2] / bends[1] - STRIDE) < 1;
  }
}

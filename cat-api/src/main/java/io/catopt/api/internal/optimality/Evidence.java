package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.EPSILON;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;

import io.catopt.api.Criterion;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.optimality.OptimalityTest.Finding;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the rays from one point have shown, and the verdict that follows from it. */
final class Evidence {
  private final Neighbourhood around;
  private final Noise noise;
  private final NewtonModel model;
  private final Map<Integer, Double> runningOff = new TreeMap<>();

  /** What has ended the test, and a lower point that will if nothing else does. */
  private @Nullable Finding decisive;

  private @Nullable Finding slightlyLower;

  /** Whether f has risen along some direction, and whether it has stayed level along one. */
  private boolean varies;

  private boolean flat;

  private boolean corner;
  private boolean tooCoarse;
  private boolean missedFloor;

  Evidence(Neighbourhood around, Noise noise, NewtonModel model) {
    this.around = around;
    this.noise = noise;
    this.model = model;
  }

  /** Returns whether f has proved unbounded, or clearly lower somewhere. */
  boolean isDecisive() {
    return decisive != null;
  }

  /** Returns whether further directions could add nothing. */
  boolean isComplete() {
    return isDecisive() || runningOff.size() >= Math.min(model.step.length, Sizes.SMALL);
  }

  /** Returns whether a direction moves only variables that are known to run off. */
  boolean covers(double[] direction) {
    return !runningOff.isEmpty()
        && IntStream.range(0, direction.length)
            .allMatch(i -> direction[i] == 0 || runningOff.containsKey(i));
  }

  /** Notes that f has risen as the model says. */
  void addRise() {
    varies = true;
  }

  /** Notes that f contradicts the model from its differences. */
  void addCoarseness() {
    tooCoarse = true;
  }

  void addCorner() {
    corner = true;
  }

  /** Notes what a ray shows, and returns whether f has proved level the other way too. */
  boolean add(Ray ray) {
    if (ray.kind == Ray.Kind.ENDLESS) {
      decisive = new Finding(ray.ending());
      return false;
    }
    Map<Integer, Double> destinations =
        isSettled(ray) && (ray.isOpen() || ray.isAtEdge() || mayEndInNoise(ray))
            ? Endings.destinations(ray)
            : Map.of();
    Tail.Kind behind = Tail.Kind.NO_TAIL;
    if (!runningOff.keySet().containsAll(destinations.keySet())) {
      Tail tail = new Tail(ray, noise);
      addFall(tail.back);
      behind = isDecisive() ? behind : tail.classify();
    }
    if (ray.course.isLongValley() && hasLostDigits(ray)) {
      // Where f rises so soon, x is as likely to be a minimiser that noise has flattened.
      boolean risesSoon = ray.hasRisen() && MARGIN * ray.reached() < ray.course.size;
      behind = risesSoon && behind == Tail.Kind.TAIL ? Tail.Kind.UNKNOWN : behind;
      tooCoarse |= !ray.goesFar() && !canTrustRise(ray);
    }
    runningOff.putAll(behind == Tail.Kind.TAIL ? destinations : Map.of());
    tooCoarse |= behind == Tail.Kind.UNKNOWN || isTooCoarseFor(ray) || hasGrownIntoNoise(ray);
    missedFloor |= hasMissedTheFloor(ray);
    varies |= ray.hasRisen() || ray.course.bends();
    flat |= ray.showsFlat();
    addFall(ray);
    return behind == Tail.Kind.LEVEL;
  }

  private void addFall(Ray ray) {
    double[] step = lowerOn(ray);
    if (step != null && !isSettled(ray)) {
      decisive = new Finding(null, step, ray.fall());
    } else if (step != null && slightlyLower == null) {
      // Beside an asymptote there is always a negligible fall, so the other directions go first.
      slightlyLower = new Finding(null, step, ray.fall());
    }
  }

  /**
   * Returns the verdict, or else a lower point.
   *
   * @param passed the criterion by which the model has nothing left to gain, if any
   * @param resolved whether negative curvature within the bounds has been ruled out
   */
  Finding conclude(@Nullable Criterion passed, boolean resolved) {
    if (decisive != null) {
      return decisive;
    }
    if (!runningOff.isEmpty()) {
      return new Finding(Endings.asymptote(around, noise, model.approach.gain(), runningOff));
    }
    if (slightlyLower != null) {
      return slightlyLower;
    }
    String doubt = doubt(resolved);
    if (doubt != null) {
      return new Finding(Ending.stalled(doubt));
    }
    return new Finding(passed == null ? null : Endings.converged(passed, flat));
  }

  /** Returns why no verdict can be given, although no lower point was found. */
  private @Nullable String doubt(boolean resolved) {
    if (isGainNoise()) {
      return "f is far noisier at x than at the start, enough to account for the whole of its fall";
    }
    if (corner) {
      return "f has a corner at x, where derivatives cannot tell whether it is a minimiser. The"
          + " methods need a smooth f";
    }
    if (!resolved) {
      return "f curves down at x, and too many bounds have a multiplier of 0 to tell whether it"
          + " does so within them";
    }
    if (tooCoarse || (missedFloor && !flat)) {
      return "f or its differences are too coarse at x to tell whether it is a minimiser, or far"
          + " along a valley";
    }
    if (!varies && IntStream.range(0, model.step.length).noneMatch(model.cone::holds)) {
      return "f is constant as far as can be seen from x, which may be on a plateau. Try another"
          + " start";
    }
    return null;
  }

  /**
   * Returns whether an early rise along a valley is its floor's. Every wall must curve by so much
   * that corrections can descend it, and by an exact Hessian the floor by more than rounding.
   */
  private boolean canTrustRise(Ray ray) {
    long weak =
        model.weakDirections().stream()
            .filter(way -> model.curvatureAlong(way) < Thresholds.CLEAR_CURVATURE)
            .count();
    return weak <= 1
        && (model.hasDifferences()
            || model.curvatureAlong(ray.course.direction) >= Thresholds.NO_CURVATURE);
  }

  /** Returns whether f is far noisier than its last place, unless it has all but reached 0. */
  private boolean hasLostDigits(Ray ray) {
    double value = Math.abs(around.centre().value);
    return value > model.negligible() && ray.tolerance() > MARGIN * Noise.least(value);
  }

  private boolean isGainNoise() {
    double gain = model.approach.gain();
    return MARGIN * noise.level() > gain
        && gain > model.rounding()
        && noise.isQuieterAround(model.approach.start(), model.travel(), noise.level());
  }

  /** Far down a valley, differences may miss its floor, and rounding may rival the run's gain. */
  private boolean isTooCoarseFor(Ray ray) {
    if (ray.isHiddenByNoise() && !ray.goesFar() && ray.course.growth() > STRIDE) {
      return true;
    }
    return Math.max(model.rounding() / Noise.BRIEF, MARGIN * MARGIN * ray.tolerance())
            > model.approach.gain()
        ? (ray.course.growth() > STRIDE && model.length(model.travel()) > Math.sqrt(model.range))
        : (model.isInexact() && !ray.goesFar() && ray.course.isLongValley());
  }

  /**
   * Returns whether f has under half its digits, after x has grown along a ray's line: vastly, or
   * from a start at which f had many more. The bottom of a tooth of rounding looks like a
   * minimiser.
   */
  private boolean hasGrownIntoNoise(Ray ray) {
    if (ray.tolerance() <= RESOLUTION * model.range || ray.reached() >= MARGIN * ray.course.size) {
      return false;
    }
    double growth = ray.course.growthEitherWay();
    if (Double.isFinite(growth) && Noise.BRIEF * growth > 1) {
      return true;
    }
    // An f in floats is quieter where it is smaller, but has no more digits there.
    double share = Math.abs(around.centre().value + model.approach.gain()) / model.range;
    return growth > STRIDE
        && noise.isQuieterAround(model.approach.start(), model.travel(), share * ray.tolerance());
  }

  /**
   * Returns whether x has come far along a valley in which f curves much less than its differences
   * say. They then cannot find the floor, and the rise may be that of a wall.
   */
  private boolean hasMissedTheFloor(Ray ray) {
    if (!model.hasDifferences() || !ray.hasRisen()) {
      return false;
    }
    double[] way = ray.course.direction;
    double length = model.length(way) * (ray.beyond - ray.course.centre.position());
    return MARGIN * MARGIN * ray.rise < model.curvatureAlong(way) * length * length / 2
        && ray.course.growthEitherWay() > MARGIN * MARGIN;
  }

  /** Far out, or in the direction that the run has come, a rise may be only a loss of digits. */
  private boolean mayEndInNoise(Ray ray) {
    return isNoise(ray)
        && ray.kind != Ray.Kind.BLOCKED
        && ray.goesFar()
        && (ray.course.growth() > STRIDE
            || (ray.showsFlat() && ray.reached() > MARGIN * MARGIN * ray.course.size));
  }

  /** Where f tends to 0 so does its noise, and a fall is set against the run's gain instead. */
  private boolean isSettled(Ray ray) {
    double value = around.centre().value;
    return isNoise(ray) || (value <= model.negligible() && ray.lowest.value() >= -value / MARGIN);
  }

  /** A ray's corrections also gain what Newton's step would, which may be noise or negligible. */
  private boolean isNoise(Ray ray) {
    double slight = model.relative(model.step) <= RESOLUTION ? model.negligible() : 0;
    return ray.fall()
        <= Math.min(ray.tolerance(), noise.level() + model.range / MARGIN)
            + 2 * Math.min(model.decrease, Math.max(noise.level(), slight));
  }

  /** Returns the step to a ray's lowest point, if that is another point than x. */
  double @Nullable [] lowerOn(Ray ray) {
    double fall = ray.fall();
    double negligible = model.negligible() + EPSILON * fall;
    boolean vanishes =
        ray.kind == Ray.Kind.LEVEL
            && Math.abs(ray.lowest.value()) <= negligible
            && !Endings.destinations(ray).isEmpty();
    double slack =
        Math.min(fall / MARGIN, Math.max(ray.tolerance(), vanishes ? negligible / MARGIN : 0));
    double[] step = ray.course.stepTo(ray.nearestWithin(slack), 1);
    // A variable without curvature may have any magnitude, so a plain fall does not depend on it.
    boolean moves =
        fall > RESOLUTION * model.range
            ? NewtonModel.relative(step, around.centre().coordinates) > SHORTEST
            : model.relative(step) > (fall <= model.negligible() ? RESOLUTION : SHORTEST);
    return moves && !isNoise(ray) ? step : null;
  }
}

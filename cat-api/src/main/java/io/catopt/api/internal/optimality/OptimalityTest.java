package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.CLEAR_CURVATURE;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;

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
import org.jspecify.annotations.Nullable;

/**
 * The test of one point: x is a minimiser when no feasible direction lowers f by more than its
 * noise. It evaluates f around the point, and moves nothing.
 *
 * <p>Newton's model proposes the {@link Directions} and f decides. Where f rises as the model says,
 * a few values settle a direction. Any other is followed as a {@link Ray}, and the {@link Evidence}
 * of all gives the verdict.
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
  private final NewtonModel model;
  private final Directions directions;
  private final Evidence evidence;
  private @Nullable Ray newton;

  /** A rise that is known to be far above the noise of f, or else 0. */
  private double aboveNoise;

  /** Prepares the test of a neighbourhood's centre. */
  public OptimalityTest(Neighbourhood around, Noise noise, NewtonModel model) {
    this.around = around;
    this.noise = noise;
    this.point = around.centre();
    this.model = model;
    this.evidence = new Evidence(around, noise, model);
    this.directions = new Directions(point.coordinates, model);
  }

  /** Returns the model. */
  public NewtonModel model() {
    return model;
  }

  /**
   * Returns the criterion by which the model has nothing left to gain, if any. A small step is not
   * enough by itself, since x may be a date and f's features seconds wide.
   *
   * @param measure whether to spend values of f on its noise
   */
  public @Nullable Criterion criterion(boolean measure) {
    double share = model.relative(model.step);
    if (share <= RESOLUTION && model.decrease <= Math.max(noise.level(), model.negligible())) {
      return Criterion.newtonStep(share, RESOLUTION);
    }
    if (model.decrease <= noise.level() || (measure && isDecreaseNoise())) {
      return Criterion.predictedDecrease(model.decrease, noise.level());
    }
    // At a singular minimum, the error of differences is all that is left of the gradient.
    if (!measure
        || (share > RESOLUTION && model.decrease > unresolved())
        || evidence.lowerOn(newtonRay()) != null
        || (share > RESOLUTION && newtonRay().fall() > Math.max(model.negligible(), noise.level()))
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
        model.negligible(),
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
    return new Ray(new Course(around, model, direction), noise, first);
  }

  private double shortest(double[] direction) {
    return Course.shortest(Course.size(point.coordinates, direction, model), direction);
  }

  /**
   * Returns whether Newton's step is so short that one more will do, and f, a stride beyond it, has
   * risen just as the model says. Near a singular minimum it has not.
   */
  public boolean turnsUpAsModelled() {
    if (!(model.relative(model.step) <= Math.sqrt(RESOLUTION))) {
      return false;
    }
    double rise =
        around.valueAt(around.projected(point.coordinates, STRIDE, model.step)) - point.value;
    return Math.abs(rise / (STRIDE * (STRIDE - 2) * model.decrease) - 1) < 1 / MARGIN / MARGIN;
  }

  /** Returns whether f falls along Newton's step, and never rises again. */
  public boolean isOpenAhead() {
    return newtonRay().kind == Ray.Kind.ENDLESS || newtonRay().isOpen();
  }

  /** Returns whether f falls for much longer than the model says, as at a singular minimum. */
  public boolean fallsFarther() {
    return stepToZero() != null || (newtonRay().reach() >= STRIDE && newtonRay().fall() > 0);
  }

  /** Returns whether Newton's step ends in a corner of f. */
  public boolean isCornerAhead() {
    double beyond = Math.max(newtonRay().end(), MARGIN * newtonRay().fall() / model.decrease);
    return newtonRay().hasRisen() && isCorner(directions.newton(), beyond);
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
      evidence.add(newtonRay());
    }
    lookOffTheBounds();
    if (evidence.isDecisive()) {
      return evidence.conclude(passed, true);
    }
    Cone.Search downwards = model.negativeCurvature();
    directions.offer(
        downwards.direction(), direction -> evidence.isComplete() || isSound(direction));
    return evidence.conclude(passed, downwards.isResolved());
  }

  /** A multiplier from differences may have the wrong sign, or be only noise. */
  private void lookOffTheBounds() {
    double[] inwards = directions.offTheBounds(around.bounds(), point.fullGradient);
    if (!evidence.isDecisive() && Vectors.norm(inwards) > 0) {
      Ray ray = new Ray(new Course(around, null, inwards), noise, MARGIN * MARGIN * noise.level());
      if (ray.fall() > 0) {
        evidence.add(ray);
      } else if (around.tally().hasDifferences()) {
        noise.met(ray.tolerance());
      }
    }
  }

  /** Looks both ways along a direction, and returns whether f rose as modelled. */
  private boolean isSound(double[] direction) {
    double curvature = model.curvatureAlong(direction);
    List<Ray> rays = new ArrayList<>();
    double[] modelled = null;
    for (int side : new int[] {1, -1}) {
      double[] way = model.cone.project(side, direction);
      double length = around.bounds().isNone() ? 1 : model.length(way);
      if (length == 0 || evidence.isDecisive() || evidence.covers(direction)) {
        continue;
      }
      if (risesAsModelled(
          way, length, length < 1 - SHORTEST ? model.curvatureAlong(way) : curvature)) {
        evidence.addRise();
        modelled = way;
        continue;
      }
      Ray ray = follow(way, 0);
      rays.add(ray);
      if ((evidence.add(ray) || isLevelBothWays(ray)) && around.bounds().isNone()) {
        break;
      }
    }
    if (!evidence.isDecisive() && modelled != null && rays.stream().anyMatch(Ray::goesFar)) {
      // A model that is so wrong on one side is not believed on the other.
      evidence.add(follow(modelled, 0));
    }
    if (!evidence.isDecisive()
        && rays.size() == 2
        && rays.stream().allMatch(ray -> ray.hasRisen() && !ray.goesFar())
        && isCorner(direction, Math.max(rays.get(0).end(), rays.get(1).end()))) {
      evidence.addCorner();
    }
    if (model.hasDifferences() && curvature < -STRIDE && rays.size() == 2) {
      evidence.addCoarseness();
    }
    return rays.isEmpty() && !evidence.covers(direction);
  }

  /**
   * Returns whether f rises as the model says at two lengths in a row. Whatever it does at shorter
   * ones is then noise, which so needs no measuring. The second rise is then known to be far above
   * the noise, and one as high settles any later direction.
   */
  private boolean risesAsModelled(double[] direction, double unit, double curvature) {
    if (!(curvature > leastClearCurvature())) {
      return false;
    }
    double height = Math.max(MARGIN * MARGIN * Math.max(noise.level(), model.decrease), aboveNoise);
    double visible = Math.sqrt(2 * height / curvature);
    double shortest = shortest(direction);
    double slope = Vectors.dot(point.fullGradient, direction);
    int agreeing = aboveNoise > 0 ? 1 : 0;
    for (double t = Math.max(visible / unit, shortest); agreeing < 2; t *= STRIDE) {
      double expected = slope * t + curvature * (unit * t) * (unit * t) / 2;
      double rise =
          around.valueAt(Neighbourhood.along(point.coordinates, t, direction)) - point.value;
      agreeing = Math.abs(rise / expected - 1) < 1 / STRIDE ? agreeing + 1 : 0;
      if (agreeing == 0 && (Double.isNaN(rise) || !(expected < model.range))) {
        return false;
      }
      aboveNoise = agreeing == 2 && aboveNoise == 0 ? expected : aboveNoise;
    }
    return true;
  }

  /**
   * Beside the floor of a level valley that bends, f curves along it by about the root of x's
   * height above the floor, as a share of f. A large problem, whose rays are dear, takes that
   * height from its exact derivatives. Any other assumes the last place of f.
   */
  private double leastClearCurvature() {
    if (model.isInexact()) {
      return Thresholds.INEXACT_CURVATURE;
    }
    double beside = MARGIN * Math.sqrt(model.decrease / Math.abs(point.value));
    return model.step.length > Sizes.SMALL && beside < CLEAR_CURVATURE
        ? Math.max(beside, Noise.BRIEF * CLEAR_CURVATURE)
        : CLEAR_CURVATURE;
  }

  /** A smooth f that is level one way is level the other, and a large problem spares that ray. */
  private boolean isLevelBothWays(Ray ray) {
    return model.step.length > Sizes.SMALL
        && ray.kind == Ray.Kind.LEVEL
        && ray.fall() == 0
        && ray.course.bends()
        && ray.course.growthEitherWay() == 1;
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

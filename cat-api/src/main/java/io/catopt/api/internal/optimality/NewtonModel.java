package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.CLEAR_CURVATURE;
import static io.catopt.api.internal.optimality.Thresholds.EPSILON;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.NO_CURVATURE;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.box.Cone;
import io.catopt.api.internal.evaluation.GuardedHessian;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic model at one point, for the variables that no bound holds. It is solved in scaled
 * variables, which have no units; what it takes and returns is in the problem's own.
 */
public final class NewtonModel {
  /** Below this a curvature has lost digits to underflow. */
  private static final double LEAST_CURVATURE = Double.MIN_NORMAL / EPSILON;

  /** A product with this much work takes about a millisecond, as with many rows of data. */
  private static final double DEAR_WORK = 1e6;

  /** Newton's step d. */
  public final double[] step;

  /** −g·d/2. */
  public final double decrease;

  final Cone cone;
  final Approach approach;

  /** Whether f is too dear to look along every variable. */
  final boolean isDear;

  /** The size of the values of f that the run has seen, or 1 if all were 0. */
  final double range;

  /** |H_ii|, or an estimate. */
  final double[] curvatures;

  /** The unit of each scaled variable. */
  final double[] sizes;

  /**
   * What each variable's digits are counted against. One whose answer is 0 has none of its own, and
   * can be known only against the terms that f adds it to, or the last place of its start.
   */
  final double[] magnitudes;

  private final double[] x;
  private final boolean isZero;
  private final Hessian scaled;
  private final Curvature curvature;
  private final NewtonModels models;
  private boolean undamped = true;

  NewtonModel(
      Point point,
      Bounds bounds,
      Hessian hessian,
      Approach approach,
      double noise,
      NewtonModels models) {
    x = point.coordinates.clone();
    this.approach = approach;
    double seen = Math.abs(point.value) + Math.abs(approach.gain());
    range = seen > 0 ? seen : 1;
    double height = Math.sqrt(range);
    this.models = models;
    isZero = point.value == 0;
    isDear =
        (hessian instanceof GuardedHessian own ? own.givenProductWork() : hessian.productWork())
            > DEAR_WORK;
    curvatures = Hessians.curvatures(hessian);
    sizes = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      curvatures[i] = curvatures[i] > LEAST_CURVATURE ? curvatures[i] : 0;
      sizes[i] =
          curvatures[i] > 0
              ? 1 / Math.sqrt(curvatures[i])
              : (x[i] == 0 ? 1 : Math.abs(x[i])) / height;
    }
    scaled = Hessians.scaled(hessian, sizes);
    double[] slopes = rescaled(point.gradient);
    // A multiplier is uncertain by as much as the free variables' slopes are still from 0.
    double uncertain = MARGIN * Math.sqrt(noise + Vectors.dot(slopes, slopes));
    cone =
        new Cone(
            bounds,
            x,
            point.fullGradient,
            i ->
                Math.abs(point.fullGradient[i]) * sizes[i]
                    <= uncertain + RESOLUTION * Math.abs(x[i]) / sizes[i]);
    Hessian reduced = cone.reduce(scaled);
    curvature = models.analyse(reduced);
    step = rescaled(curvature.step(slopes, NO_CURVATURE));
    decrease = Math.abs(Vectors.dot(point.gradient, step)) / 2;

    double[] signed = Vectors.genericUnit(x.length);
    double[] terms = new double[x.length];
    Arrays.setAll(signed, i -> Math.copySign(x[i] / sizes[i], signed[i]));
    if (!curvature.isIndefinite()) {
      reduced.multiply(signed, terms);
    }
    magnitudes = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double coupled = curvatures[i] > 0 ? Math.abs(terms[i]) * sizes[i] : 0;
      magnitudes[i] =
          Math.max(Math.max(Math.abs(x[i]), EPSILON * Math.abs(approach.start()[i])), coupled);
    }
  }

  boolean hasDifferences() {
    return models.hasDifferences();
  }

  /**
   * The weakest direction from differenced products is inexact, and curves more than the true one.
   */
  boolean isInexact() {
    return x.length > Sizes.SMALL && hasDifferences();
  }

  /** Returns the fall in f that is negligible against what the run has gained. */
  double negligible() {
    return EPSILON * approach.gain();
  }

  /** Returns the way from the run's start. */
  double[] travel() {
    return Neighbourhood.along(x, -1, approach.start());
  }

  /** Returns by how much f changes if x is moved in its last few places. */
  public double rounding() {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += curvatures[i] * (Thresholds.SHORTEST * x[i]) * (Thresholds.SHORTEST * x[i]);
    }
    return sum;
  }

  /**
   * Returns how much f may rise from x to another point for no reason of its own: because the
   * variables that have moved are rounded, or negligibly, within their resolution and what Newton's
   * step would gain.
   */
  double roundingTo(double[] other) {
    double rounded = 0;
    double resolved = 0;
    for (int i = 0; i < x.length; i++) {
      double unit = Math.sqrt(curvatures[i]);
      double move = Math.abs(other[i] - x[i]);
      double error = unit * Math.min(move, SHORTEST * Math.abs(x[i]) + Noise.least(move));
      double digits = unit * Math.min(move, RESOLUTION * Math.abs(x[i]));
      rounded += error * error;
      resolved += digits * digits;
    }

    // Where f is 0 it has no noise, but differences cannot find a valley's floor to less than this.
    double least = isZero && hasDifferences() ? SHORTEST * SHORTEST * range : 0;
    return rounded + Math.min(resolved + decrease, EPSILON * range) + least;
  }

  /**
   * Terms of size f that curve as these do have slopes of about √(f·H_ii), which carry the rounding
   * of x.
   */
  double inheritedNoise(double[] move, double value) {
    double noise = 0;
    for (int i = 0; i < x.length; i++) {
      noise += Noise.least(move[i]) * Math.sqrt(curvatures[i] * Math.abs(value));
    }
    return noise;
  }

  /** Returns whether a step moves some variable by more than noise can at a strict minimiser. */
  boolean isFar(double[] move) {
    return IntStream.range(0, move.length)
        .anyMatch(i -> MARGIN * MARGIN * Math.abs(move[i]) > extent(i));
  }

  /** Returns the size against which a move of a variable is long or short. */
  double extent(int i) {
    double start = Math.abs(approach.start()[i]);
    boolean grown = start > 0 && Math.abs(x[i]) > Thresholds.STRIDE * start;
    return grown ? Math.abs(x[i]) : Math.max(magnitudes[i], start);
  }

  /** Returns the largest share of a variable's magnitude by which a step moves it. */
  public double relative(double[] move) {
    return relative(move, magnitudes);
  }

  /** Returns the largest |step_i|/|x_i|, in which 0/0 is 0. */
  public static double relative(double[] step, double[] x) {
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      largest = step[i] == 0 ? largest : Math.max(largest, Math.abs(step[i] / x[i]));
    }
    return largest;
  }

  /** Returns the curvature along a direction, for a length of 1 in the scaled variables. */
  double curvatureAlong(double[] direction) {
    return Cone.curvature(scaled, unit(direction));
  }

  /** Returns whether the variables' own curvatures nearly cancel along a direction. */
  boolean cancels(double[] direction) {
    double[] unit = unit(direction);
    double own = 0;
    for (int i = 0; i < unit.length; i++) {
      own += curvatures[i] > 0 ? unit[i] * unit[i] : 0;
    }
    return Math.abs(Cone.curvature(scaled, unit)) < own / MARGIN / MARGIN;
  }

  /** Returns the length of a step in the scaled variables. */
  double length(double[] direction) {
    return Vectors.norm(unscaled(direction));
  }

  /** Returns the product of two steps in the scaled variables. */
  double product(double[] first, double[] second) {
    return Vectors.dot(unscaled(first), unscaled(second));
  }

  /** Returns the directions along which f curves least. */
  List<double[]> weakDirections() {
    return curvature.weakDirections().stream().map(this::rescaled).toList();
  }

  /** Looks for clearly negative curvature within the cone. */
  Cone.Search negativeCurvature() {
    Cone.Search found =
        curvature.isIndefinite()
            ? cone.negativeCurvature(scaled, CLEAR_CURVATURE, face -> lowest(models.analyse(face)))
            : new Cone.Search(null, true);
    double[] direction = found.direction();
    return direction == null ? found : new Cone.Search(rescaled(direction), true);
  }

  private static double @Nullable [] lowest(Curvature face) {
    return face.isIndefinite() ? face.weakDirections().get(0) : null;
  }

  /** Returns the step at right angles to a direction that leads down to the floor of its valley. */
  double[] stepAcross(double[] direction, double[] gradient, double damping) {
    double[] unit = unit(direction);
    double[] slopes = rescaled(gradient);
    Arrays.setAll(slopes, i -> cone.holds(i) ? 0 : slopes[i]);
    Vectors.addScaled(slopes, -Vectors.dot(slopes, unit), unit);
    double[] across = curvature.step(slopes, damping);
    Vectors.addScaled(across, -Vectors.dot(across, unit), unit);
    return rescaled(across);
  }

  /** Returns whether a step across a valley should be tried with next to no damping. */
  boolean triesUndamped() {
    return undamped;
  }

  /** Each change of the damping costs a large problem a factorization, so it is made only once. */
  void undampedStepFailed() {
    undamped = x.length <= Sizes.SMALL;
  }

  private double[] unit(double[] direction) {
    double[] unit = unscaled(direction);
    Vectors.setScaled(unit, 1 / Vectors.norm(unit), unit);
    return unit;
  }

  private double[] unscaled(double[] vector) {
    double[] result = new double[vector.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = vector[i] / sizes[i];
    }
    return result;
  }

  /** Takes a gradient into the scaled variables, or a step out of them. */
  private double[] rescaled(double[] vector) {
    double[] result = new double[vector.length];
    Vectors.setProduct(result, sizes, vector);
    return result;
  }
}

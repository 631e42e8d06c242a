package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;

import io.catopt.api.Bounds;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The directions in which a point is most likely to prove no minimiser. */
final class Directions {
  /** How many directions are paired. Half as many variables of a large problem must prove sound. */
  private static final int FEW = 4;

  private final double[] x;
  private final NewtonModel model;

  /** An orthonormal basis, in the scaled variables, of those along which f is not as modelled. */
  private final List<double[]> doubtful = new ArrayList<>();

  Directions(double[] x, NewtonModel model) {
    this.x = x;
    this.model = model;
  }

  /** Returns Newton's step, without the variables that have converged unless all have. */
  double[] newton() {
    double[] step = model.step.clone();
    if (model.relative(step) > RESOLUTION) {
      Arrays.setAll(step, i -> Math.abs(step[i]) > RESOLUTION * model.magnitudes[i] ? step[i] : 0);
    }
    return step;
  }

  /** Returns the step to 0 in the variables of which Newton's step takes a fair share away. */
  double[] toZero() {
    double[] step = new double[x.length];
    Arrays.setAll(step, i -> -model.step[i] / x[i] > 1 / MARGIN / MARGIN ? -x[i] : 0);
    return step;
  }

  /** Returns the step on which each variable that a bound holds should raise f by 1. */
  double[] offTheBounds(Bounds bounds, double[] gradient) {
    double[] step = new double[x.length];
    for (int i = 0; !bounds.isNone() && i < x.length; i++) {
      step[i] = model.cone.holds(i) && bounds.lower(i) < bounds.upper(i) ? 1 / gradient[i] : 0;
    }
    return step;
  }

  /**
   * Offers any negative curvature, Newton's step, the way come and its longest part, the weakest
   * curvature, the variables, and last mixtures of those that have proved doubtful. Each has the
   * length 1 in the scaled variables.
   *
   * @param isSound looks along one, and tells whether f rose as modelled
   */
  void offer(double @Nullable [] downwards, Predicate<double[]> isSound) {
    Stream.ofNullable(downwards).forEach(direction -> passes(direction, isSound));
    passes(part(newton(), true), isSound);
    passes(part(newton(), false), isSound);
    passes(model.travel(), isSound);
    passes(vastlyGrown(), isSound);
    offerWeak(isSound);

    // The variables that f determines least, against their own magnitudes, come first.
    double[] firmness = new double[x.length];
    Arrays.setAll(firmness, this::firmness);
    int sound = 0;
    for (int k = 0; k < Math.min(x.length, Sizes.SMALL) && sound < FEW / 2; k++) {
      int least = -1;
      for (int i = 0; i < x.length; i++) {
        boolean open = !model.cone.holds(i) && firmness[i] < Double.POSITIVE_INFINITY;
        least = open && (least < 0 || firmness[i] < firmness[least]) ? i : least;
      }
      if (least >= 0) {
        double[] axis = axis(least);
        double weight = firmness[least];
        firmness[least] = Double.POSITIVE_INFINITY;
        if (passes(axis, isSound)) {
          sound += vouchers(weight);
        } else {
          keep(axis);
        }
      }
    }
    mostGrown().forEach(axis -> passes(axis, isSound));
    mixtures().forEach(direction -> passes(direction, isSound));
  }

  /**
   * Returns a step's part in the variables that f hardly depends on, or else in the others. A ray
   * may go far in the first, and would have to undo the moves of the others at every stride.
   */
  private double[] part(double[] step, boolean loose) {
    double least = Math.sqrt(RESOLUTION * model.range);
    double[] part = new double[x.length];
    Arrays.setAll(part, i -> (firmness(i) < least) == loose ? step[i] : 0);
    return part;
  }

  /** Returns the root of the rise in f, by the model, if a variable moves by its own extent. */
  private double firmness(int i) {
    return model.curvatures[i] == 0 ? -1 : model.extent(i) / model.sizes[i];
  }

  /** Where f is dear, a few sound directions vouch for those that curve more. */
  private void offerWeak(Predicate<double[]> isSound) {
    int sound = 0;
    for (double[] direction : model.weakDirections()) {
      if (model.isDear && sound >= FEW / 2) {
        return;
      }
      if (passes(direction, isSound)) {
        sound++;
      } else if (Math.abs(model.curvatureAlong(direction)) < 1 / MARGIN / MARGIN) {
        keep(direction);
      }
    }
  }

  /**
   * Among many variables, the noise of differences may make one that runs off look firm. Returns
   * the axes of those that have grown most.
   */
  private List<double[]> mostGrown() {
    double[] start = model.approach.start();
    return IntStream.range(0, model.isInexact() ? x.length : 0)
        .filter(i -> start[i] != 0 && Math.abs(x[i]) > Thresholds.STRIDE * Math.abs(start[i]))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(start[i] / x[i])))
        .limit(FEW)
        .map(this::axis)
        .toList();
  }

  private double[] axis(int variable) {
    double[] axis = new double[x.length];
    axis[variable] = 1;
    return axis;
  }

  /**
   * A variable that has run far off may have any curvature, from the rounding of its terms. By
   * differenced products it need not have run so far.
   */
  private double[] vastlyGrown() {
    double[] start = model.approach.start();
    double[] grown = new double[x.length];
    double share = model.isInexact() ? 1 / MARGIN / MARGIN : Noise.BRIEF;
    Arrays.setAll(
        grown, i -> start[i] != 0 && share * Math.abs(x[i]) > Math.abs(start[i]) ? x[i] : 0);
    return grown;
  }

  /**
   * Returns how far a sound variable vouches for the firmer ones. One that accounts for a fair
   * share of f's range does so alone, unless curvatures are from differences. A large problem
   * cannot try all that are less firm, and takes any two whose estimated curvature is not 0.
   */
  private int vouchers(double firmness) {
    if (x.length > Sizes.SMALL) {
      return firmness >= 0 ? 1 : 0;
    }
    // In a fit to many rows, no one variable need have a fair share.
    double share = model.isDear ? RESOLUTION : 1 / MARGIN / MARGIN;
    return !model.hasDifferences() && firmness > Math.sqrt(share * model.range) ? FEW / 2 : 0;
  }

  private boolean passes(double[] direction, Predicate<double[]> isSound) {
    double[] unit = unit(direction);
    return !Double.isFinite(Vectors.norm(unit)) || isSound.test(unit);
  }

  private void keep(double[] direction) {
    double[] fresh = unit(direction);
    doubtful.forEach(known -> Vectors.addScaled(fresh, -model.product(fresh, known), known));
    if (model.length(fresh) > 1 / Thresholds.STRIDE) {
      doubtful.add(unit(fresh));
    }
  }

  private double[] unit(double[] direction) {
    double[] unit = direction.clone();
    for (int i = 0; i < unit.length; i++) {
      unit[i] = model.cone.holds(i) ? 0 : unit[i];
    }
    Vectors.setScaled(unit, 1 / model.length(unit), unit);
    return unit;
  }

  /**
   * Where f has no curvature along several directions, as a product has at 0, it may fall only
   * along some of them together. So this takes them as the run has moved, in pairs, and all at once
   * with various signs.
   */
  private List<double[]> mixtures() {
    List<double[]> mixtures = new ArrayList<>();
    if (doubtful.size() > 1) {
      double[] travel = model.travel();
      double[] onward = new double[x.length];
      doubtful.forEach(known -> Vectors.addScaled(onward, model.product(travel, known), known));
      mixtures.add(onward);
    }
    for (int k = 1; k < Math.min(doubtful.size(), FEW); k++) {
      for (int other = 0; other < 2 * k; other++) {
        mixtures.add(
            Neighbourhood.along(doubtful.get(k), other % 2 == 0 ? 1 : -1, doubtful.get(other / 2)));
      }
    }
    SplittableRandom random = new SplittableRandom(doubtful.size());
    for (int k = 0; doubtful.size() > 2 && k < 2 * FEW; k++) {
      double[] mixture = new double[x.length];
      doubtful.forEach(known -> Vectors.addScaled(mixture, random.nextDouble(-1, 1), known));
      for (int i = 0; i < x.length; i++) {
        double size = mixture[i] == 0 && model.curvatures[i] == 0 ? model.sizes[i] : mixture[i];
        int sign = model.cone.sign(i) != 0 ? model.cone.sign(i) : k == 0 ? 1 : 0;
        mixture[i] = sign == 0 ? size : sign * Math.abs(size);
      }
      mixtures.add(mixture);
    }
    return mixtures;
  }
}

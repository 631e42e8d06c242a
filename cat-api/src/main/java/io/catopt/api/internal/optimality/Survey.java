package io.catopt.api.internal.optimality;

import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.Rounding;
import io.catopt.api.internal.evaluation.Surroundings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks f itself whether a stationary point is a minimiser, which derivatives cannot say at an
 * inflection, on a plateau or in the tail of an asymptote. It looks both ways along the weakest
 * directions of the Hessian, along Newton's step, and along the variables.
 */
public final class Survey {
  /** The model's rise that two values of f are asked to confirm, over what might hide it. */
  private static final double CLEAR = 1e4;

  /** A fall of up to this many predicted decreases is what is left at a singular minimum. */
  private static final double EXPECTED_FALL = 8;

  /** A walk starts at this fraction of x, or where x is 0 at the second length. */
  private static final double FIRST_STRIDE = 0x1p-40;

  private static final double SHORTEST = 0x1p-200;

  /** Along several variables at once, rounding in the direction shows beyond this multiple of x. */
  private static final double MIXED_REACH = 4;

  private static final double FARTHEST = 0x1p100;

  /** A first rise this small has come out of underflow, and not from a corner. */
  private static final double UNDERFLOW = 1e-200;

  private static final double DECAY_LENGTHS = 16;

  /** A level stretch beyond this fraction of x may be a plateau. */
  private static final double WIDE = 1e-3;

  private static final int VALLEYS_FOLLOWED = 3;
  private static final int CORRECTIONS = 6;

  private static final int VARIABLES_OF_A_LARGE_PROBLEM = 16;
  private static final int PAIRED_AXES = 6;
  private static final int MIXTURES = 8;

  /** A step to a clearly lower point, if one was found. The rest is then incomplete. */
  public double @Nullable [] descent;

  /** A direction in which f levels off without reaching a minimum, if one was found. */
  public double @Nullable [] asymptote;

  /** Whether f is constant along some direction, on one side at least. */
  public boolean level;

  /** Directions of no curvature along which f rises: the tangents of curved valleys, perhaps. */
  public final List<double[]> valleys = new ArrayList<>();

  /** Whether f changed at all. */
  public boolean varies;

  private final Surroundings surroundings;
  private final Rounding rounding;
  private final NewtonModel model;
  private final Predicate<double[]> leadsAway;
  private final double[] scaledPoint;
  private final BitSet flatAxes = new BitSet();

  public Survey(
      Surroundings surroundings,
      Rounding rounding,
      NewtonModel model,
      Predicate<double[]> leadsAway) {
    this.leadsAway = leadsAway;
    this.surroundings = surroundings;
    this.rounding = rounding;
    this.model = model;
    this.scaledPoint = new double[model.sizes.length];
    Arrays.setAll(scaledPoint, i -> Math.abs(surroundings.centre.coordinates[i] / model.sizes[i]));
    for (double[] unit : directions()) {
      if (descent == null) {
        look(unit);
      }
    }
    for (double[] unit : mixturesOfFlatAxes()) {
      if (descent == null && asymptote == null) {
        look(unit);
      }
    }
  }

  /**
   * Where f has no curvature along several variables, as a product has at 0, it may fall only along
   * some of them together. So this takes them in pairs, and all at once with various signs.
   */
  private List<double[]> mixturesOfFlatAxes() {
    int n = scaledPoint.length;
    int[] flat =
        IntStream.range(0, n).filter(i -> model.curvatures[i] == 0 || flatAxes.get(i)).toArray();
    List<double[]> units = new ArrayList<>();
    for (int k = 0; k < Math.min(flat.length, PAIRED_AXES); k++) {
      for (int other = 0; other < 2 * k; other++) {
        double[] pair = new double[n];
        pair[flat[k]] = Math.sqrt(0.5);
        pair[flat[other / 2]] = other % 2 == 0 ? Math.sqrt(0.5) : -Math.sqrt(0.5);
        units.add(pair);
      }
    }
    SplittableRandom random = new SplittableRandom(flat.length);
    for (int k = 0; flat.length > 2 && k < MIXTURES; k++) {
      double[] all = new double[n];
      for (int i : flat) {
        all[i] = (k == 0 || random.nextBoolean() ? 1 : -1) / Math.sqrt(flat.length);
      }
      units.add(all);
    }
    return units;
  }

  private List<double[]> directions() {
    int n = scaledPoint.length;
    List<double[]> units = new ArrayList<>(model.curvature.weakDirections());
    double[] newton = model.unscaled(model.step);
    double length = Vectors.norm(newton);
    if (n > 1 && length > Double.MIN_NORMAL) {
      Vectors.setScaled(newton, 1 / length, newton);
      units.add(newton);
    }
    // Those that f determines least, against their own size, come first.
    IntStream.range(0, n)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> model.curvatures[i] == 0 ? -1 : scaledPoint[i]))
        .limit(n <= Examiner.SMALL ? n : VARIABLES_OF_A_LARGE_PROBLEM)
        .map(i -> IntStream.range(0, n).mapToDouble(j -> j == i ? 1 : 0).toArray())
        .filter(axis -> units.stream().noneMatch(unit -> Arrays.equals(unit, axis)))
        .forEachOrdered(units::add);
    return units;
  }

  private void look(double[] unit) {
    double[] ahead = model.rescaled(unit);
    double[] behind = new double[unit.length];
    model.hessian.multiply(ahead, behind);
    double curvature = Vectors.dot(ahead, behind);
    Vectors.setScaled(behind, -1, ahead);
    double size =
        IntStream.range(0, unit.length).mapToDouble(i -> Math.abs(unit[i]) * scaledPoint[i]).sum();
    double first = Math.max(FIRST_STRIDE * size, SHORTEST);
    double visible =
        Math.sqrt(2 * CLEAR * Math.max(rounding.known(), model.decrease) / Math.abs(curvature));
    if (curvature > 0 && risesAsModelled(Math.max(visible, first), ahead, curvature)) {
      varies = true;
      return;
    }
    boolean alongAxis = Arrays.stream(unit).filter(component -> component != 0).count() == 1;
    if (alongAxis && curvature < Curvature.CLEAR) {
      IntStream.range(0, unit.length).filter(i -> unit[i] != 0).forEach(flatAxes::set);
    }
    double reach = MIXED_REACH * Vectors.norm(scaledPoint);
    double last =
        alongAxis || reach == 0
            ? FARTHEST * (size > 0 ? size : 1)
            : Math.max(reach, Math.abs(curvature) > 1 / CLEAR ? 64 * visible : 0);
    double[] stride = new double[unit.length];
    Vectors.setScaled(stride, first, ahead);
    double noise = Math.max(rounding.within(stride), EXPECTED_FALL * model.decrease);
    Walk forth = new Walk(surroundings, ahead, noise).over(first, last);
    Walk back = new Walk(surroundings, behind, noise).over(first, last);
    varies |= forth.rose() || back.rose();
    boolean oneSided = forth.rose() != back.rose();
    boolean determined =
        curvature > Curvature.CLEAR && model.relativeStep <= NewtonModel.SMALL_STEP;
    boolean wide = !determined && Math.max(forth.reached, back.reached) > WIDE * size && size > 0;
    if (oneSided || wide) {
      forth.findEdge();
      back.findEdge();
    }
    Walk lower = forth.least <= back.least ? forth : back;
    if (lower.fell() && leadsAway.test(lower.step())) {
      descent = lower.step();
    } else if ((oneSided || wide) && (isTail(forth, oneSided) || isTail(back, oneSided))) {
      double[] way = forth.riseAt < back.riseAt ? behind : ahead;
      asymptote =
          IntStream.range(0, way.length)
              .mapToDouble(i -> Math.abs(unit[i]) < WIDE / way.length ? 0 : way[i])
              .toArray();
    } else if (!forth.rose() || !back.rose()) {
      level = true;
    } else if (curvature < Curvature.CLEAR && scaledPoint.length > 1) {
      valleys.add(ahead);
      for (double length :
          new double[] {
            forth.riseAt, -back.riseAt, WIDE * size, -WIDE * size, size / 32, -size / 32
          }) {
        descent =
            descent == null && valleys.size() <= VALLEYS_FOLLOWED && length != 0
                ? floorBeside(length, ahead, noise)
                : descent;
      }
    }
  }

  /** Leaves along a tangent, and comes back down to the floor of the valley, which may be lower. */
  private double @Nullable [] floorBeside(double length, double[] tangent, double noise) {
    double[] step = new double[tangent.length];
    Vectors.setScaled(step, length, tangent);
    double previous = Double.POSITIVE_INFINITY;
    for (int k = 0; k < CORRECTIONS; k++) {
      Point there = surroundings.point(1, step);
      if (!(there.value < previous - noise && Double.isFinite(there.gradientNorm))) {
        return null;
      }
      if (there.value < surroundings.centre.value - noise) {
        return leadsAway.test(step) ? step : null;
      }
      previous = there.value;
      Vectors.addScaled(step, 1, model.firmStep(there.gradient));
    }
    return null;
  }

  private boolean risesAsModelled(double length, double[] direction, double curvature) {
    double expected = curvature * length * length / 2;
    return DoubleStream.of(length, -length)
        .map(side -> (surroundings.value(side, direction) - surroundings.centre.value) / expected)
        .allMatch(share -> share > 0.5 && share < 2);
  }

  /**
   * Returns whether a level stretch is f's slow approach to a limit. Where f starts to rise, its
   * slope gives a decay length. A power rises within a few of those from its minimum, or from the
   * corner beyond which it is constant, and a tail still has a slope much farther back.
   */
  private boolean isTail(Walk walk, boolean endless) {
    if (!walk.rose() || !Double.isFinite(walk.risen)) {
      return false;
    }
    double rise = walk.risen - surroundings.centre.value;
    double back = walk.riseAt - DECAY_LENGTHS * rise / Math.abs(walk.slopeAt(walk.riseAt));
    return (endless && (rise < UNDERFLOW || growsExponentially(walk)))
        || ((endless || back > 0) && Math.abs(walk.slopeAt(back)) > 0);
  }

  /**
   * A tail's slope may be lost among larger terms. But farther up, where f can be seen, its decay
   * length stays the same, and a power's grows with the distance.
   */
  private boolean growsExponentially(Walk walk) {
    double at = walk.riseAt;
    double[] lengths = new double[3];
    for (int k = 0; k < lengths.length; k++) {
      lengths[k] = walk.decayLengthAt(at);
      at += DECAY_LENGTHS / 2 * lengths[k];
    }
    return lengths[1] > 0 && Math.abs(lengths[2] / lengths[1] - 1) < 0.25;
  }
}

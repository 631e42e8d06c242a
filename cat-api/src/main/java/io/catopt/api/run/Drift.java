package io.catopt.api.run;

import static io.catopt.api.internal.optimality.Thresholds.EPSILON;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;

import io.catopt.api.Bounds;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.optimality.Thresholds;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Watches the iterates for variables that keep growing, along ways too curved for a ray. */
final class Drift {
  /** A run is given this many iterations after f has settled, to stop by itself. */
  private static final int PATIENCE = 256;

  private final Point current;
  private final Bounds bounds;
  private final History history;

  /** The point from which the next travel is measured. */
  private double[] checkpoint;

  private double checkpointValue;
  private long checkpointAt;
  private double lastFall = Double.POSITIVE_INFINITY;
  private double lastGrowth = 2;
  private double outwardGrowth = 1;

  /** The point since which f has fallen by only a small share of the gain. */
  private double[] early;

  private double earlyValue;
  private boolean outward;

  /** The point since which f has kept its first 8 digits. */
  private double[] settled;

  private double settledValue;
  private long settledAt;

  /** The values of f, from the last iteration backwards. */
  private final double[] recent = new double[(int) MARGIN + 1];

  private long lastIteration = -1;

  Drift(Point current, Bounds bounds, History history) {
    this.bounds = bounds;
    this.current = current;
    this.history = history;
    checkpoint = current.coordinates.clone();
    checkpointValue = current.value;
    settled = checkpoint.clone();
    settledValue = current.value;
    early = settled;
    earlyValue = current.value;
  }

  /**
   * Sees the current point. Returns the recent travel if a variable has grown by much, or the
   * number of iterations has doubled.
   */
  double @Nullable [] update(long iteration) {
    double[] x = current.coordinates;
    if (iteration > lastIteration) {
      System.arraycopy(recent, 0, recent, 1, recent.length - 1);
    }
    lastIteration = iteration;
    recent[0] = current.value;
    double gain = history.startValue - current.value;
    if (settledValue - current.value
        > Math.max(RESOLUTION * Math.min(Math.abs(current.value), gain), EPSILON * gain)) {
      settled = x.clone();
      settledValue = current.value;
      settledAt = iteration;
    }
    if (earlyValue - current.value > gain / MARGIN / MARGIN) {
      early = x.clone();
      earlyValue = current.value;
    }
    double growth = 0;
    for (int i = 0; i < x.length; i++) {
      checkpoint[i] = checkpoint[i] == 0 ? x[i] : checkpoint[i];
      growth = Math.max(growth, growth(checkpoint, x, history.start, i));
    }
    boolean doubled =
        iteration >= MARGIN && iteration > checkpointAt && Long.bitCount(iteration) == 1;
    if (growth < MARGIN * MARGIN && !doubled) {
      return null;
    }
    double fall = checkpointValue - current.value;
    boolean undiminished =
        growth > Math.sqrt(2) && fall / Math.log(growth) > lastFall / Math.log(lastGrowth) / 2;
    double[] travel = undiminished ? travel(checkpoint, x, history.start) : null;
    // Among many variables some always grow from next to nothing, so there the norm must show it.
    boolean few = x.length <= Sizes.SMALL;
    double least = doubled || few ? Math.sqrt(2) : MARGIN;
    boolean plain =
        (few && gain > 2 * Math.abs(history.startValue))
            || Vectors.norm(x) > least * Vectors.norm(checkpoint);
    outward = plain && undiminished;
    outwardGrowth *= outward ? growth : 1;
    checkpoint = x.clone();
    checkpointAt = iteration;
    checkpointValue = current.value;
    lastFall = fall;
    lastGrowth = Math.max(growth, 2);
    return travel;
  }

  /** Returns whether x grew up to the last checkpoint, and f fell about as much as before. */
  boolean isOutward() {
    return outward;
  }

  private static double growth(double[] from, double[] to, double[] start, int i) {
    return from[i] == 0 ? 1 : Math.abs(to[i]) / Math.max(Math.abs(from[i]), Math.abs(start[i]));
  }

  /** Returns the move between two points, in the variables that grow most on it. */
  static double[] travel(double[] from, double[] to, double[] start) {
    double most =
        IntStream.range(0, to.length).mapToDouble(i -> growth(from, to, start, i)).max().orElse(1);
    double[] travel = new double[to.length];
    Arrays.setAll(
        travel,
        i -> most <= 1 || growth(from, to, start, i) >= Math.sqrt(most) ? to[i] - from[i] : 0);
    return travel;
  }

  /** Returns by what factor x has grown while f fell undiminished. */
  double outwardGrowth() {
    return outwardGrowth;
  }

  /**
   * Returns the variables that have grown by much, and are still growing long after f has settled.
   */
  Map<Integer, Double> runningOff(long iteration) {
    long waited = iteration - settledAt;
    if (waited < MARGIN || (waited < PATIENCE && !isLevellingOff())) {
      return Map.of();
    }
    Map<Integer, Double> running = grownSince(settled, Math.sqrt(2));
    running.keySet().retainAll(grownSince(early, Thresholds.STRIDE).keySet());
    // Among many variables some always grow from next to nothing.
    double far = MARGIN * Vectors.norm(early);
    boolean plain = running.keySet().stream().anyMatch(i -> Math.abs(current.coordinates[i]) > far);
    return plain || waited >= PATIENCE ? running : Map.of();
  }

  /**
   * Returns whether f has clearly fallen less over the last few iterations than over those before.
   * It has not where a slow method is only setting out for a far minimiser. The gradient cannot
   * tell, since beside a curved valley it points across.
   */
  private boolean isLevellingOff() {
    double midway = recent[recent.length / 2];
    return Math.sqrt(2) * (midway - recent[0]) < recent[recent.length - 1] - midway;
  }

  /** Returns the variables that have grown by a factor and can go on, with their infinities. */
  Map<Integer, Double> grownSince(double[] earlier, double factor) {
    double[] x = current.coordinates;
    Map<Integer, Double> grown = new TreeMap<>();
    for (int i = 0; i < x.length; i++) {
      double bound = x[i] < 0 ? bounds.lower(i) : bounds.upper(i);
      double before = Math.max(Math.abs(earlier[i]), Math.abs(history.start[i]));
      if (Math.abs(x[i]) > factor * before && Double.isInfinite(bound)) {
        grown.put(i, bound);
      }
    }
    return grown;
  }
}

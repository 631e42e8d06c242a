package io.catopt.api.internal.evaluation;

import static io.catopt.api.internal.evaluation.Neighbourhood.scaled;

import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates the noise of f from its values alone, after Moré and Wild, "Estimating computational
 * noise" (2011).
 *
 * <p>The last place of f is only a lower bound, since terms may cancel or be computed in floats.
 * Fourth differences at a short spacing leave nothing of a smooth function but its noise, which
 * shows in that it does not shrink with the spacing. Each side of a point is measured apart and the
 * quieter one counts, so that a jump in f does not pass for noise.
 */
public final class Noise {
  /** One quantity clearly exceeds another by this factor, so an estimate need not be sharp. */
  public static final double MARGIN = 16;

  /** Over this share of a step, a smooth f shows nothing but its slope. */
  public static final double BRIEF = Math.pow(MARGIN, -4);

  /** What a short sum of terms that do not cancel may lose. */
  private static final double LEAST_IN_ULPS = 8;

  /** They are uneven, because at even ones a sawtooth of rounding errors often looks straight. */
  private static final double[] NODES =
      IntStream.rangeClosed(1, 7).mapToDouble(k -> (k + Math.sin(k * k) / 4) / 7).toArray();

  /** The noise is this many standard deviations. */
  private static final double DEVIATIONS = 8;

  /** How often the spacing grows by {@link #MARGIN} while f does not change at all. */
  private static final int WIDENINGS = 3;

  /** The fractions of a step at which f is asked to show its slope. */
  private static final double[] FRACTIONS = {0x1p-5, 0x1p-12, 0x1p-19, 0x1p-26, 0x1p-33, 0x1p-40};

  private final Neighbourhood around;
  private double measured;

  /** How much farther the point may move before it has left the stretch that was measured. */
  private double range;

  /** Starts with nothing measured. */
  public Noise(Neighbourhood around) {
    this.around = around;
  }

  /** Returns the least noise of any f that has this value. */
  public static double least(double value) {
    return LEAST_IN_ULPS * Math.ulp(value);
  }

  /** Returns the noise at the current point that is known without a new measurement. */
  public double level() {
    return Math.max(least(around.centre().value), measured);
  }

  /** Notes noise that a search beside the current point has met. */
  public void met(double noise) {
    measured = Math.max(measured, noise);
  }

  /** Notes that the current point has moved by this distance. */
  public void moved(double distance) {
    range -= distance;
    measured = range > 0 ? measured : 0;
  }

  /** Returns whether the noise along a step can hide, or fake, a change in f of this size. */
  public boolean explains(double change, double[] step) {
    if (change <= level()) {
      return true;
    }
    if (!Double.isFinite(change) || showsSlope(step)) {
      return false;
    }
    // A long step may span features of f, so little is concluded beyond what was asked.
    Point centre = around.centre();
    double noise = Math.min(near(centre.coordinates, step, change), MARGIN * MARGIN * change);
    // What is not small may belong to far parts of the step, or to the last digits of one variable.
    if (noise > measured
        && !(noise > BRIEF * Math.abs(centre.value)
            && isQuieter(centre.coordinates, scaled(step, BRIEF * BRIEF), noise))) {
      measured = noise;
      range = MARGIN * Vectors.norm(step);
    }
    return change <= noise;
  }

  /**
   * Returns whether f is far noisier at one point than at another, by more than is negligible, and
   * enough to matter against the fall between them. Where it is not, a value or two of f tell.
   */
  public boolean grows(Point from, Point to, double negligible) {
    double least = Math.max(negligible, BRIEF * (from.value - to.value));
    double[] step = Neighbourhood.along(from.coordinates, -1, to.coordinates);

    double[] part = scaled(step, 1 / MARGIN / MARGIN);
    // Once its terms have lost all their digits, f may be smooth again at a wrong level.
    boolean drops = from.value - to.value > MARGIN * Math.abs(Vectors.dot(from.fullGradient, step));
    double there = drops ? jump(from, to, least) : 0;
    if (there <= least && missesSlope(to, scaled(step, BRIEF), least / MARGIN)) {
      there = near(to.coordinates, part, least);
    }
    return there > least && isQuieterAround(from.coordinates, step, Math.sqrt(MARGIN) * there);
  }

  /** Returns whether f is far quieter than this on a small part of a step, and of each variable. */
  public boolean isQuieterAround(double[] x, double[] step, double noise) {
    double share = 1;
    for (int i = 0; i < step.length; i++) {
      share = x[i] == 0 ? share : Math.min(share, Math.abs(x[i] / step[i]));
    }
    return isQuieter(x, scaled(step, share / MARGIN / MARGIN), noise);
  }

  private boolean missesSlope(Point point, double[] step, double allowed) {
    double slope = Vectors.dot(point.fullGradient, step);
    for (double part : new double[] {NODES[2], 1}) {
      double value = around.valueAt(Neighbourhood.along(point.coordinates, part, step));
      double miss = Math.abs(value - point.value - part * slope);
      // Noise seldom misses by so little, and then the second value is spared.
      if (miss > allowed || miss < allowed / MARGIN / MARGIN / MARGIN) {
        return miss > allowed;
      }
    }
    return false;
  }

  /**
   * Bisects the way between two points towards its greatest change in f. Returns what is left of
   * that between neighbouring points, or 0 as soon as it is at most {@code least}.
   */
  private double jump(Point from, Point to, double least) {
    double[] step = Neighbourhood.along(to.coordinates, -1, from.coordinates);
    double near = from.value;
    double far = to.value;
    double position = 0;
    for (double part = 0.5; part > Math.ulp(1.0) && Math.abs(far - near) > least; part /= 2) {
      double middle = around.valueAt(Neighbourhood.along(from.coordinates, position + part, step));
      if (Math.abs(middle - near) < Math.abs(far - middle)) {
        position += part;
        near = middle;
      } else {
        far = middle;
      }
    }
    return Math.abs(far - near) > least ? Math.abs(far - near) : 0;
  }

  /** An f that shows its slope over a small part of a step hides nothing of the whole. */
  private boolean showsSlope(double[] step) {
    Point centre = around.centre();
    double slope = Vectors.dot(centre.gradient, step);
    for (double fraction : FRACTIONS) {
      double change =
          around.valueAt(Neighbourhood.along(centre.coordinates, fraction, step)) - centre.value;
      if (change == 0 || Math.abs(change / (fraction * slope) - 1) < 0.25) {
        return change != 0;
      }
    }
    return false;
  }

  /**
   * Measures the noise within a step of any point. It returns 0 if it finds none, or as soon as it
   * is plainly less than {@code change}.
   */
  public double near(double[] x, double[] step, double change) {
    double length = 1;
    double coarse = quieterSide(x, length, step, change / MARGIN);
    for (int k = 0; k < WIDENINGS && Double.isNaN(coarse); k++) {
      length *= MARGIN;
      coarse = quieterSide(x, length, step, change / MARGIN);
    }
    if (!(coarse >= change / MARGIN)) {
      return 0;
    }
    // At this spacing the differences of a smooth function are 65,536 times smaller.
    double fine = quieterSide(x, length / MARGIN, step, coarse / MARGIN / MARGIN);
    return fine < coarse / MARGIN / MARGIN ? 0 : 2 * (fine > coarse ? fine : coarse);
  }

  /**
   * Returns whether f is far quieter than this at the shortest multiple of a step at which it
   * changes at all. Seen from far away, a narrow feature looks like noise.
   */
  public boolean isQuieter(double[] x, double[] step, double noise) {
    double found = Double.NaN;
    for (int k = 0; k < 3 * WIDENINGS && Double.isNaN(found); k++) {
      found = quieterSide(x, Math.pow(MARGIN, k), step, noise / MARGIN / MARGIN);
    }
    return found < noise / MARGIN / MARGIN;
  }

  /** Returns NaN if f is constant on a side, and 0 if neither side is in its domain. */
  private double quieterSide(double[] x, double length, double[] step, double enough) {
    double ahead = oneSide(x, length, step);
    double least = ahead >= enough ? Math.min(ahead, oneSide(x, -length, step)) : ahead;
    return Double.isInfinite(least) ? 0 : least;
  }

  private double oneSide(double[] x, double length, double[] step) {
    // The point itself is left out: it may be the edge of a wall, or have been chosen for its luck.
    double[] values = new double[NODES.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = around.valueAt(Neighbourhood.along(x, length * NODES[k], step));
      if (!Double.isFinite(values[k])) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double largest = 0;
    for (int from = 0; from + 5 <= values.length; from++) {
      largest = Math.max(largest, Math.abs(fourthDifference(values, from)));
    }
    boolean constant = Arrays.stream(values).allMatch(value -> value == values[0]);
    return constant ? Double.NaN : DEVIATIONS * largest;
  }

  /** Returns the divided difference over five nodes, scaled to the deviation of one value. */
  private static double fourthDifference(double[] values, int from) {
    double sum = 0;
    double squares = 0;
    for (int k = from; k < from + 5; k++) {
      double weight = 1;
      for (int j = from; j < from + 5; j++) {
        weight /= j == k ? 1 : NODES[k] - NODES[j];
      }
      sum += weight * (values[k] - values[from]);
      squares += weight * weight;
    }
    return sum / Math.sqrt(squares);
  }
}

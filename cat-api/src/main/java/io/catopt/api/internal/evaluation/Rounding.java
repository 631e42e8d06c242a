package io.catopt.api.internal.evaluation;

import io.catopt.api.Vectors;

/**
 * Measures the rounding error of f near the current point, from values of f alone.
 *
 * <p>The last place of f is only a lower bound, since terms may cancel or be computed in floats.
 * Fourth differences at a short spacing leave nothing of a smooth function but its rounding, which
 * shows in that it does not shrink with the spacing. Each side of x is measured apart and the
 * quieter one counts, so that a jump in f does not pass for rounding.
 */
public final class Rounding {
  /** What a short sum of terms that do not cancel may lose. */
  private static final double LEAST_IN_ULPS = 8;

  private static final int INTERVALS = 6;

  /** Eight standard deviations, of which a fourth difference has √70. */
  private static final double PER_DIFFERENCE = 8 / Math.sqrt(70);

  /** At this fraction of the spacing, smooth fourth differences are 65,536 times smaller. */
  private static final double CLOSER = 1.0 / 16;

  private static final double SAME_SIZE = 0.01;

  /** The fractions of a step at which f is asked to show its slope. */
  private static final double[] FRACTIONS = {0x1p-5, 0x1p-12, 0x1p-19, 0x1p-26, 0x1p-33, 0x1p-40};

  /** A measurement holds until f has moved by this many times its size. */
  private static final double RANGE = 100;

  private final Surroundings surroundings;
  private double measured;
  private double measuredAt = Double.NaN;

  public Rounding(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  /** Returns the rounding error that is known without a new measurement. */
  public double known() {
    double value = surroundings.centre.value;
    return Math.max(least(value), Math.abs(value - measuredAt) <= RANGE * measured ? measured : 0);
  }

  public static double least(double value) {
    return LEAST_IN_ULPS * Math.ulp(value);
  }

  /** Returns whether rounding along a step can hide, or fake, a change in f of this size. */
  public boolean hides(double change, double[] step) {
    if (change <= known()) {
      return true;
    }
    if (!Double.isFinite(change) || showsSlope(step)) {
      return false;
    }
    double coarse = along(1, step, change);
    double fine = coarse < change ? 0 : along(CLOSER, step, change);
    double error = Math.min(coarse, fine);
    if (error < change || fine < SAME_SIZE * coarse) {
      return false;
    }
    // Where f does not change at all, all that is known is that it hides this much.
    measured = error == Double.POSITIVE_INFINITY ? change : Math.min(error, RANGE * change);
    measuredAt = surroundings.centre.value;
    return true;
  }

  /** An f that shows its slope over a small part of a step hides nothing of the whole. */
  private boolean showsSlope(double[] step) {
    double slope = Vectors.dot(surroundings.centre.gradient, step);
    for (double fraction : FRACTIONS) {
      double change = surroundings.value(fraction, step) - surroundings.centre.value;
      if (change == 0 || Math.abs(change / (fraction * slope) - 1) < 0.25) {
        return change != 0;
      }
    }
    return false;
  }

  /** Returns the rounding error over a step so short that f cannot curve on it. */
  public double within(double[] step) {
    double error = along(1, step, 0);
    return error == Double.POSITIVE_INFINITY ? known() : Math.max(known(), error);
  }

  /** Returns the quieter side's error; 0 if neither is in f's domain, and ∞ if f is constant. */
  private double along(double length, double[] step, double enough) {
    double ahead = onOneSide(length, step);
    if (ahead < enough) {
      return ahead;
    }
    double behind = onOneSide(-length, step);
    return Double.isNaN(ahead)
        ? (Double.isNaN(behind) ? 0 : behind)
        : Double.isNaN(behind) ? ahead : Math.min(ahead, behind);
  }

  private double onOneSide(double length, double[] step) {
    double[] changes = new double[INTERVALS + 1];
    boolean constant = true;
    for (int k = 1; k <= INTERVALS; k++) {
      changes[k] = surroundings.value(length * k / INTERVALS, step) - surroundings.centre.value;
      if (!Double.isFinite(changes[k])) {
        return Double.NaN;
      }
      constant &= changes[k] == 0;
    }
    double largest = 0;
    for (int k = 2; k + 2 <= INTERVALS; k++) {
      double outer = changes[k - 2] + changes[k + 2];
      double inner = changes[k - 1] + changes[k + 1];
      largest = Math.max(largest, Math.abs(outer - 4 * inner + 6 * changes[k]));
    }
    return constant ? Double.POSITIVE_INFINITY : PER_DIFFERENCE * largest;
  }
}

package io.catopt.problems.internal.hard;

import java.util.Arrays;

/**
 * X(0) = 0 and X(k+1) = X(k) + (k+1)^−s, made on demand.
 *
 * <p>Newton's iteration on the hard example magnifies any distance from a knot, so the knots are
 * the very floating-point sums that it makes. Far out, where storing them would cost too much, an
 * integral gives them to rounding. Indices are doubles because they soon pass any int.
 */
final class Knots {
  private static final int MOST_STORED = 1 << 24;

  /** Past this index, neighbouring knots are not distinct doubles. */
  private static final double LAST = 1e14;

  private final double exponent;
  private double[] positions = new double[64];
  private int last;

  Knots(double exponent) {
    this.exponent = exponent;
  }

  double gap(double k) {
    return Math.pow(k + 1, -exponent);
  }

  /** Returns the last k with X(k) ≤ x, for x ≥ 0, or NaN if doubles cannot resolve it. */
  double indexBelow(double x) {
    while (positions[last] <= x && last < MOST_STORED - 1) {
      if (last + 1 == positions.length) {
        positions = Arrays.copyOf(positions, 2 * positions.length);
      }
      positions[last + 1] = positions[last] + gap(last);
      last++;
    }
    if (x < positions[last]) {
      int found = positions[last - 1] <= x ? last - 1 : Arrays.binarySearch(positions, 0, last, x);
      return found >= 0 ? found : -found - 2;
    }
    double k =
        Math.floor(
            Math.pow((x - positions[last] + integral(last)) * (1 - exponent), 1 / (1 - exponent))
                - 0.5);
    return k < LAST ? k : Double.NaN;
  }

  /** Returns X(k) for a k from {@link #indexBelow}. */
  double position(double k) {
    return k <= last ? positions[(int) k] : positions[last] + integral(k) - integral(last);
  }

  private double integral(double k) {
    return Math.pow(k + 0.5, 1 - exponent) / (1 - exponent);
  }
}

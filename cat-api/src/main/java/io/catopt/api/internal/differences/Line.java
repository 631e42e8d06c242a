package io.catopt.api.internal.differences;

import java.util.function.DoubleUnaryOperator;

/**
 * A function along a line.
 *
 * @param values the value at an offset from the point; not finite outside the domain
 * @param centre the value at the point
 * @param origin the coordinate to which offsets are added, or 0 if the line is not an axis
 */
public record Line(DoubleUnaryOperator values, double centre, double origin) {
  /** About the cube root of the rounding unit, and no simple fraction of a function's period. */
  private static final double RELATIVE_STEP = 7.3890561e-6;

  /** A coordinate below this says no more about its variable's scale than 0 does. */
  private static final double NEGLIGIBLE = 1e-30;

  /** Returns the step to try first for a variable of which only the value is known. */
  public static double firstStep(double coordinate) {
    return RELATIVE_STEP * (Math.abs(coordinate) > NEGLIGIBLE ? Math.abs(coordinate) : 1);
  }

  /** Returns the line on which the function keeps its value, within the same domain. */
  Line constant() {
    return new Line(t -> Double.isFinite(change(t)) ? centre : Double.NaN, centre, origin);
  }

  /** Returns the nearest offset that can be added to the origin without rounding. */
  double exact(double offset) {
    return (origin + offset) - origin;
  }

  /** Returns how far the value at an offset is above that at the point. */
  double change(double offset) {
    return values.applyAsDouble(offset) - centre;
  }

  /** Returns the least step at which a stencil's points are still apart. */
  double narrowest() {
    return Math.max(8 * Math.ulp(origin), 1e-290);
  }

  /** Returns a step that is generous for a variable in ordinary units. */
  double ordinary() {
    return 1e-4 * Math.max(1, Math.abs(origin));
  }

  /** Returns the step beyond which a function that has not changed is taken to be constant. */
  double widest() {
    return Math.min(1e16 * Math.max(1, Math.abs(origin)), 1e300);
  }
}

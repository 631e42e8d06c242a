package io.catopt.api.provider;

/** An interval of real numbers, which holds an infinity only as a closed end. Immutable. */
public final class Range {
  private final double low;
  private final boolean includesLow;
  private final double high;
  private final boolean includesHigh;

  private Range(double low, boolean includesLow, double high, boolean includesHigh) {
    this.low = low;
    this.includesLow = includesLow;
    this.high = high;
    this.includesHigh = includesHigh;
  }

  /** Returns (low, ∞). */
  public static Range above(double low) {
    return new Range(low, false, Double.POSITIVE_INFINITY, false);
  }

  /** Returns [low, ∞). */
  public static Range atLeast(double low) {
    return new Range(low, true, Double.POSITIVE_INFINITY, false);
  }

  /** Returns this range, open at a new upper end. */
  public Range below(double end) {
    return new Range(low, includesLow, end, false);
  }

  /** Returns this range, closed at a new upper end. */
  public Range atMost(double end) {
    return new Range(low, includesLow, end, true);
  }

  /** Returns whether the value is in the range. */
  public boolean contains(double value) {
    return (includesLow ? value >= low : value > low)
        && (includesHigh ? value <= high : value < high);
  }

  /** Returns the range as an inequality, such as {@code 0 <= theta < 1}. */
  String inequality(String name) {
    if (high == Double.POSITIVE_INFINITY) {
      return name + (includesLow ? " >= " : " > ") + Parameter.format(low);
    }
    return Parameter.format(low)
        + (includesLow ? " <= " : " < ")
        + name
        + (includesHigh ? " <= " : " < ")
        + Parameter.format(high);
  }
}

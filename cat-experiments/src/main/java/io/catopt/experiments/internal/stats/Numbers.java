package io.catopt.experiments.internal.stats;

import java.util.Locale;

/** Numbers as a report shows them. One that does not exist is a dash. */
public final class Numbers {
  /** What stands for a missing number. */
  public static final String NONE = "–";

  private Numbers() {}

  /** Returns a number with this many decimals and grouped thousands. */
  public static String fixed(double value, int decimals) {
    return Double.isNaN(value)
        ? NONE
        : String.format(Locale.ROOT, "%,." + decimals + "f", value)
            .replaceFirst("^-(?=[0.]+$)", "");
  }

  /** Returns a number with this many significant digits. */
  public static String significant(double value, int digits) {
    return Double.isNaN(value) ? NONE : String.format(Locale.ROOT, "%." + digits + "g", value);
  }

  /** Returns a count with grouped thousands. */
  public static String count(long value) {
    return value < 0 ? NONE : String.format(Locale.ROOT, "%,d", value);
  }
}

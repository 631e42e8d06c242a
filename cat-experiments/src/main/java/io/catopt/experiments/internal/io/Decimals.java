package io.catopt.experiments.internal.io;

import java.util.regex.Pattern;

/** How a number is written in a spec or a sweep. */
public final class Decimals {
  /** A regular expression without groups, for what {@link Double#parseDouble} can read. */
  public static final String FORM = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";

  private static final Pattern PATTERN = Pattern.compile(FORM);

  private Decimals() {}

  /** Returns whether a value is a number. */
  public static boolean isNumber(String value) {
    return PATTERN.matcher(value).matches();
  }
}

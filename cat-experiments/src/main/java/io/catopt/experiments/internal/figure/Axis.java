package io.catopt.experiments.internal.figure;

import java.util.List;

/**
 * An axis, before its range is known.
 *
 * @param names those at 0, 1, 2, … of an axis of categories
 */
public record Axis(String label, Scale scale, List<String> names) {
  /** How values are placed. */
  public enum Scale {
    LINEAR,
    /** From 0 to 1. */
    FRACTION,
    /** Logarithmic, with ticks at powers of ten. */
    DECADES,
    /** Logarithmic, with ticks at powers of two while those are short. */
    DOUBLINGS,
    CATEGORIES
  }

  /** Returns a linear axis. */
  public static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR, List.of());
  }

  /** Returns an axis from 0 to 1. */
  public static Axis fraction(String label) {
    return new Axis(label, Scale.FRACTION, List.of());
  }

  /** Returns a logarithmic axis. */
  public static Axis logarithmic(String label) {
    return new Axis(label, Scale.DECADES, List.of());
  }

  /** Returns one for ratios. */
  public static Axis ratios(String label) {
    return new Axis(label, Scale.DOUBLINGS, List.of());
  }

  /** Returns an axis with these names at 0, 1, 2, and so on. */
  public static Axis categories(String label, List<String> names) {
    return new Axis(label, Scale.CATEGORIES, names);
  }

  boolean isLogarithmic() {
    return scale == Scale.DECADES || scale == Scale.DOUBLINGS;
  }

  /** Returns where a value lies along it, or NaN if it cannot be shown. */
  double place(double value) {
    double place = isLogarithmic() ? Math.log10(value) : value;
    return Double.isFinite(place) ? place : Double.NaN;
  }

  double valueAt(double place) {
    return isLogarithmic() ? Math.pow(10, place) : place;
  }
}

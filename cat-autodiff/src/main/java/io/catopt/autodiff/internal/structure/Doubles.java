package io.catopt.autodiff.internal.structure;

import java.util.Arrays;

/** A growing array of doubles. */
public final class Doubles {
  private double[] items = new double[8];
  private int size;

  /** Appends a value. */
  public void add(double value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2);
    }
    items[size++] = value;
  }

  /** Returns a value. */
  public double get(int index) {
    return items[index];
  }

  /** Replaces a value. */
  public void set(int index, double value) {
    items[index] = value;
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Removes all values. */
  public void clear() {
    size = 0;
  }

  /** Returns a copy of the values. */
  public double[] toArray() {
    return Arrays.copyOf(items, size);
  }
}

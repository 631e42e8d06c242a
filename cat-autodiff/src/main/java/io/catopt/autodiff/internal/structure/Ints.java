package io.catopt.autodiff.internal.structure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of ints, equal to another with the same contents. */
public final class Ints {
  private int[] items = new int[8];
  private int size;

  /** Appends a value. */
  public void add(int value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2 + 8);
    }
    items[size++] = value;
  }

  /** Returns a value. */
  public int get(int index) {
    return items[index];
  }

  /** Replaces a value. */
  public void set(int index, int value) {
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

  /** Returns the first index of a value, after appending it if it is absent. */
  public int intern(int value) {
    for (int i = 0; i < size; i++) {
      if (items[i] == value) {
        return i;
      }
    }
    add(value);
    return size - 1;
  }

  /** Returns a copy of the values. */
  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** Returns a copy, as for a map's key. */
  public Ints copy() {
    Ints copy = new Ints();
    copy.items = toArray();
    copy.size = size;
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ints ints && Arrays.equals(items, 0, size, ints.items, 0, ints.size);
  }

  @Override
  public int hashCode() {
    int hash = size;
    for (int i = 0; i < size; i++) {
      hash = 92_821 * hash + items[i];
    }
    return hash;
  }
}

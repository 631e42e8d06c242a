package io.catopt.sif.internal.cards;

import io.catopt.autodiff.internal.structure.Doubles;

/** A vector in which each entry is either given or takes the default. */
final class Defaulted {
  private final Doubles values = new Doubles();
  double fallback;

  Defaulted(double fallback) {
    this.fallback = fallback;
  }

  /** Sets an entry, or for the index -1 the default. */
  void set(int index, double value) {
    if (index < 0) {
      fallback = value;
      return;
    }
    while (values.size() <= index) {
      values.add(Double.NaN);
    }
    values.set(index, value);
  }

  double get(int index) {
    return index < 0 || index >= values.size() || Double.isNaN(values.get(index))
        ? fallback
        : values.get(index);
  }
}

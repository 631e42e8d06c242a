package io.catopt.autodiff.internal.code;

/**
 * Where a {@link Loop} reads or writes on pass i: {@code arrays[array][base + stride * i]}, or with
 * a table, {@code arrays[array][tables[table][base + stride * i]]}.
 */
public record Place(int array, int table, int base, int stride) {
  /** Returns a place without a table. */
  public static Place direct(int array, int base, int stride) {
    return new Place(array, -1, base, stride);
  }

  boolean isFixed() {
    return table < 0 && stride == 0;
  }
}

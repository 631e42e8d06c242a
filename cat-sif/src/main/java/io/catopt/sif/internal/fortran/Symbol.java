package io.catopt.sif.internal.fortran;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a routine knows of one name. */
final class Symbol {
  /** One dimension of an array. The upper bound of an assumed size, {@code *}, is null. */
  record Bounds(Expression low, @Nullable Expression high) {}

  /** A statement function. */
  record Macro(List<String> parameters, Expression body) {}

  final String name;
  @Nullable ValueType declaredType;
  List<Bounds> dimensions = List.of();
  @Nullable Value constant;
  @Nullable Macro macro;
  @Nullable String commonBlock;

  /**
   * Its first cell once it has storage, or for a dummy argument the cell that holds its address.
   */
  int cell = -1;

  boolean dummy;
  boolean external;
  boolean isText;

  Symbol(String name) {
    this.name = name;
  }

  boolean isArray() {
    return !dimensions.isEmpty();
  }
}

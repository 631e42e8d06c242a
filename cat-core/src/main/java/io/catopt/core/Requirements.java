package io.catopt.core;

import io.catopt.api.InputException;
import java.util.Locale;

/** Checks what several parameters must satisfy together. */
final class Requirements {
  private Requirements() {}

  static void less(double left, double right, String inequality) {
    if (!(left < right)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the parameters must satisfy %s, but the left side is %.6g and the right side %.6g",
              inequality,
              left,
              right));
    }
  }
}

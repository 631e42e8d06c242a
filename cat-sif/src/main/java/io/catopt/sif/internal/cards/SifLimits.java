package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import java.util.Locale;

/** How much a SIF file may ask for. docs/cutest.md lists these with the Fortran limits. */
final class SifLimits {
  static final int VARIABLES = 10_000_000;

  /** Of groups, of elements and of real parameters, each. */
  static final int NAMES = 30_000_000;

  /** Coefficients, weights, and the elements' variables and parameters, together. */
  static final int ENTRIES = 200_000_000;

  static final int CARDS_EXECUTED = 500_000_000;
  static final int LOOP_DEPTH = 10;

  /** Of one element type, and likewise its internal variables and its parameters. */
  static final int TYPE_VARIABLES = 500;

  private SifLimits() {}

  static void check(double amount, int limit, String what) {
    if (amount > limit) {
      throw new InputException(
          String.format(Locale.ROOT, "the problem passes the limit of %,d %s", limit, what));
    }
  }
}

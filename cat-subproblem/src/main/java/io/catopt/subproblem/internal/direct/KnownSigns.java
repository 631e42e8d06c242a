package io.catopt.subproblem.internal.direct;

/**
 * What earlier shifts show of φ, which never falls as δ grows. Appendix C tries many shifts outside
 * a bracket that it already has, and those need no arithmetic.
 */
final class KnownSigns {
  /**
   * Shifts closer than this share may differ by rounding alone, so neither speaks for the other.
   */
  private static final double APART = 1e-6;

  private double indefinite = Double.NaN;
  private double tooSmall = Double.NaN;
  private double tooLarge = Double.NaN;

  /** Forgets all, for another matrix. */
  void reset() {
    indefinite = Double.NaN;
  }

  /** Forgets what depends on the radius. */
  void retarget() {
    tooSmall = indefinite;
    tooLarge = Double.NaN;
  }

  /** Returns φ(δ) if that is known to be −1 or 1, and else 0. */
  int at(double shift) {
    if (shift == tooSmall || shift < tooSmall * (1 - APART)) {
      return -1;
    }
    return shift == tooLarge || shift > tooLarge * (1 + APART) ? 1 : 0;
  }

  /** Notes a computed sign, and returns it. */
  int note(double shift, boolean definite, int sign) {
    indefinite = definite || indefinite > shift ? indefinite : shift;
    tooSmall = sign >= 0 || tooSmall > shift ? tooSmall : shift;
    tooLarge = sign <= 0 || tooLarge < shift ? tooLarge : shift;
    return sign;
  }
}

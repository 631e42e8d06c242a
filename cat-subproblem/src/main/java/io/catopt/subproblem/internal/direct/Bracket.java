package io.catopt.subproblem.internal.direct;

/** The interval in which one search's multiplier lies, and the safe shifts to try within it. */
final class Bracket {
  /** A guess goes at least this share of the way up the interval. */
  private static final double LEAST_PROGRESS = 1e-3;

  /** The first guess above the pole adds this share of the shift that a linear model would need. */
  private static final double LINEAR_SHARE = 0.05;

  private static final double MOST_GROWTH = 1e10;

  private final Pole pole;
  private final double linearShift;
  private double low;
  private double high = Double.POSITIVE_INFINITY;
  private boolean lowIsDefinite;
  private double growth = 2;

  /** Starts above the pole; {@code linearShift} is {@link StepTarget#shiftForLinear}. */
  Bracket(Pole pole, double linearShift) {
    this.pole = pole;
    this.linearShift = linearShift;
    this.low = Math.max(0, pole.lowerBound());
  }

  double low() {
    return low;
  }

  /** Returns whether H + δI has been factored at the low end, so that there is no hard case. */
  boolean lowIsDefinite() {
    return lowIsDefinite;
  }

  void stepTooLongAt(double shift) {
    low = shift;
    lowIsDefinite = true;
  }

  void stepTooShortAt(double shift) {
    high = shift;
  }

  void raiseLow(double shift) {
    low = Math.max(low, shift);
  }

  /** Takes in the pole's bound after a failed factorization, and returns the next shift. */
  double afterIndefinite(double rounding) {
    raiseLow(pole.lowerBound());
    lowIsDefinite = false;
    if (low >= high) {
      // Rounding has blurred the pole, so the shift that was definite proves nothing.
      high = Double.POSITIVE_INFINITY;
      return low * (1 + rounding);
    }
    return high < Double.POSITIVE_INFINITY ? middle() : abovePole();
  }

  /** Returns a shift if it lies inside, and otherwise one that does. */
  double safeguarded(double shift) {
    if (shift > low && shift < high) {
      return shift;
    }
    if (high == Double.POSITIVE_INFINITY) {
      return abovePole();
    }
    return !(shift > 0) && pole.lowerBound() < 0 && !lowIsDefinite ? 0 : middle();
  }

  /** Returns a shift above those known to fail, more boldly each time, while none has worked. */
  double abovePole() {
    double safe = Math.max(0, pole.upperBound()) * (1 + LEAST_PROGRESS) + linearShift;
    double guess = Math.max(growth * low, low + LINEAR_SHARE * growth * linearShift);
    growth = Math.min(growth * growth, MOST_GROWTH);
    if (guess <= low) {
      return LEAST_PROGRESS * safe;
    }
    // Rounding can fail a shift that is safe in theory, and then the bound is no guide.
    return safe > low ? Math.min(guess, safe) : guess;
  }

  private double middle() {
    return Math.max(Math.sqrt(low) * Math.sqrt(high), low + LEAST_PROGRESS * (high - low));
  }

  @Override
  public String toString() {
    return "between " + low + " and " + high;
  }
}

package io.catopt.api;

/**
 * What a run's last point is. The list may grow, so this is not an enum: compare with the
 * constants, or by {@link #key}.
 */
public final class Verdict {
  /** The numeric tolerance is met. */
  public static final Verdict STATIONARY = new Verdict("stationary");

  /** No feasible direction lowers f by more than its noise. */
  public static final Verdict MINIMISER = new Verdict("minimiser");

  /** The same, but f is level along some direction, so x is not unique. */
  public static final Verdict FLAT_MINIMISER = new Verdict("flat_minimiser");

  /** f has settled at a limit that {@link Result#runningOff} reach only at infinity or an edge. */
  public static final Verdict ASYMPTOTE = new Verdict("asymptote");

  /** f falls without end within the bounds. */
  public static final Verdict UNBOUNDED = new Verdict("unbounded");

  /** None of those could be shown, and the message says why. */
  public static final Verdict INCONCLUSIVE = new Verdict("inconclusive");

  private final String key;

  private Verdict(String key) {
    this.key = key;
  }

  /** Returns as much as a status tells by itself. */
  public static Verdict of(Status status) {
    return status == Status.CONVERGED
        ? STATIONARY
        : status == Status.UNBOUNDED ? UNBOUNDED : INCONCLUSIVE;
  }

  /** Returns the name used in results, such as {@code flat_minimiser}. */
  public String key() {
    return key;
  }

  @Override
  public String toString() {
    return key;
  }
}

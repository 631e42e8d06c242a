package io.catopt.api;

/** A bound that a point lies on. Immutable. */
public final class ActiveBound {
  private final int variable;
  private final String name;
  private final boolean upper;
  private final double multiplier;

  ActiveBound(int variable, String name, boolean upper, double multiplier) {
    this.name = name;
    this.variable = variable;
    this.upper = upper;
    this.multiplier = multiplier;
  }

  /** Returns the variable's index, from 0. */
  public int variable() {
    return variable;
  }

  /**
   * Returns whether it is the upper bound. Of equal bounds, it is the one that f presses against.
   */
  public boolean isUpper() {
    return upper;
  }

  /**
   * Returns its Lagrange multiplier, at least 0: the rate at which f falls as the bound gives way.
   */
  public double multiplier() {
    return multiplier;
  }

  @Override
  public String toString() {
    return name
        + " at its "
        + (upper ? "upper" : "lower")
        + " bound, with multiplier "
        + multiplier;
  }
}

package io.catopt.api.subproblem;

import io.catopt.api.InputException;

/**
 * What a step d with multiplier δ ≥ 0 must meet. Immutable.
 *
 * <pre>
 * (6a) ‖∇M(d) + δd‖ ≤ residual      (6c) ‖d‖ ≤ r
 * (6b) γ2 δ r ≤ δ ‖d‖               (6d) M(d) ≤ −γ3 δ ‖d‖² / 2
 * </pre>
 *
 * <p>The paper's right side of (6a) is γ1 ‖∇f(x + d)‖, which no subproblem solver can know. The
 * method turns it into a number, and asks again if that was too large.
 */
public final class Accuracy {
  private final double residual;
  private final double gamma2;
  private final double gamma3;
  private final Preference preference;

  private enum Preference {
    NONE,
    SUBSPACE,
    FACTOR
  }

  private Accuracy(double residual, double gamma2, double gamma3, Preference preference) {
    this.preference = preference;
    this.residual = residual;
    this.gamma2 = gamma2;
    this.gamma3 = gamma3;
  }

  /** Returns the accuracy with residual ≥ 0, where 0 means rounding level, and γ2, γ3 in (0, 1]. */
  public static Accuracy of(double residual, double gamma2, double gamma3) {
    if (!(residual >= 0 && gamma2 > 0 && gamma2 <= 1 && gamma3 > 0 && gamma3 <= 1)) {
      throw new InputException(
          "an accuracy needs residual >= 0, 0 < gamma2 <= 1 and 0 < gamma3 <= 1, but has "
              + residual
              + ", "
              + gamma2
              + " and "
              + gamma3);
    }
    return new Accuracy(residual, gamma2, gamma3, Preference.NONE);
  }

  /** Returns the accuracy of Lemma 1, γ = (0, 1, 1). */
  public static Accuracy exact() {
    return of(0, 1, 1);
  }

  /** Returns this accuracy with another right side of (6a). */
  public Accuracy withResidual(double other) {
    if (other == residual) {
      return this;
    }
    return of(other, gamma2, gamma3).with(preference);
  }

  private Accuracy with(Preference other) {
    return new Accuracy(residual, gamma2, gamma3, other);
  }

  /**
   * Returns this accuracy from a method that asks for {@link
   * SubproblemSolver.Session#missedCurvature} before it stops. A solver that has the choice may
   * then prefer a Krylov space to a factorization.
   */
  public Accuracy allowingSubspace() {
    return with(Preference.SUBSPACE);
  }

  /** Returns whether this is {@link #allowingSubspace}. */
  public boolean allowsSubspace() {
    return preference == Preference.SUBSPACE;
  }

  /**
   * Returns this accuracy from a method that has use for an exact step, which it expects about one
   * factorization to find. A solver that has the choice may prefer that to a Krylov space.
   */
  public Accuracy preferringFactor() {
    return with(Preference.FACTOR);
  }

  /** Returns whether this is {@link #preferringFactor}. */
  public boolean prefersFactor() {
    return preference == Preference.FACTOR;
  }

  /** Returns the right side of (6a). */
  public double residual() {
    return residual;
  }

  /** Returns γ2: the least fraction of the radius that a step with δ &gt; 0 must reach. */
  public double gamma2() {
    return gamma2;
  }

  /** Returns γ3: the least fraction of δ‖d‖²/2 by which the model must fall. */
  public double gamma3() {
    return gamma3;
  }
}

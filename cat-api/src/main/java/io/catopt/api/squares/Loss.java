package io.catopt.api.squares;

import io.catopt.api.InputException;

/**
 * A function ρ of a squared residual s that lessens the pull of outliers. Each is like s itself
 * while the residual is well below the scale c. Immutable.
 */
public final class Loss {
  /** The formulas. Their list may grow. */
  public enum Kind {
    /** ρ = s. */
    SQUARED,
    /** ρ = s up to c², and 2c√s − c² beyond. */
    HUBER,
    /** ρ = 2c²(√(1 + s/c²) − 1). */
    SOFT_L1,
    /** ρ = c² log(1 + s/c²). */
    CAUCHY
  }

  /** Plain least squares. */
  public static final Loss SQUARED = new Loss(Kind.SQUARED, 1);

  private final Kind kind;
  private final double scale;

  private Loss(Kind kind, double scale) {
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new InputException("the scale of a loss must be positive and finite, but is " + scale);
    }
    this.kind = kind;
    this.scale = scale;
  }

  /** Returns Huber's loss, which is linear in a residual beyond the scale. */
  public static Loss huber(double scale) {
    return new Loss(Kind.HUBER, scale);
  }

  /** Returns its smooth relative. */
  public static Loss softL1(double scale) {
    return new Loss(Kind.SOFT_L1, scale);
  }

  /** Returns Cauchy's loss, which all but ignores far outliers, and is not convex. */
  public static Loss cauchy(double scale) {
    return new Loss(Kind.CAUCHY, scale);
  }

  /** Returns which formula it is. */
  public Kind kind() {
    return kind;
  }

  /** Returns c. */
  public double scale() {
    return scale;
  }

  /** Returns ρ(s). */
  public double value(double square) {
    double share = square / (scale * scale);
    return switch (kind) {
      case SQUARED -> square;
      case HUBER -> share <= 1 ? square : scale * (2 * Math.sqrt(square) - scale);
      case SOFT_L1 -> 2 * square / (1 + Math.sqrt(1 + share));
      case CAUCHY -> scale * scale * Math.log1p(share);
    };
  }

  /** Returns ρ′(s). */
  public double slope(double square) {
    double share = square / (scale * scale);
    return switch (kind) {
      case SQUARED -> 1;
      case HUBER -> share <= 1 ? 1 : 1 / Math.sqrt(share);
      case SOFT_L1 -> 1 / Math.sqrt(1 + share);
      case CAUCHY -> 1 / (1 + share);
    };
  }
}

package io.catopt.autodiff.internal.careful;

/** A number, or a function of a step t as t falls to 0. Immutable. The kinds may be mixed. */
public sealed interface Scalar permits Wide, Series {
  /** Returns this + other. */
  Scalar plus(Scalar other);

  /** Returns this × other. */
  Scalar times(Scalar other);

  /** Returns this × factor. */
  default Scalar times(double factor) {
    return times(Wide.of(factor));
  }

  /** Returns this / other. */
  Scalar dividedBy(Scalar other);

  /** Returns this to a power. */
  Scalar pow(double power);

  /** Returns e to this power. */
  Scalar exp();

  /** Returns the natural logarithm. */
  Scalar log();

  /** Returns the limit as t falls to 0, or NaN if it is unknown. */
  Wide limit();

  /** Returns the sign for small t: −1, 0 or 1, or NaN if it is unknown. */
  double signum();

  /** Returns whether this is 0 for every t. */
  default boolean isZero() {
    return signum() == 0;
  }

  /** Returns −this. */
  default Scalar negate() {
    return times(-1);
  }

  /** Returns this − other. */
  default Scalar minus(Scalar other) {
    return plus(other.negate());
  }
}

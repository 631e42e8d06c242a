package io.catopt.autodiff.internal.careful;

/**
 * The number mantissa × 2^exponent: a double with a far wider range. Within the doubles' range it
 * rounds as they do, and it has their infinities and NaN.
 */
public final class Wide implements Scalar {
  /** The number 0. */
  public static final Wide ZERO = new Wide(0, 0);

  /** The number 1. */
  public static final Wide ONE = new Wide(1, 0);

  /** No number. */
  public static final Wide NAN = new Wide(Double.NaN, 0);

  /** Up to this power of 2 the mantissa is the whole number, and a product of two is safe. */
  private static final int PLAIN = 500;

  /** Beyond this, a logarithm has no digits after its point. */
  private static final double LARGEST_EXPONENT = 0x1p50;

  private static final double LOG_2 = Math.log(2);
  private static final double LOG_2_REMAINDER = 2.3190468138462996e-17;

  private final double mantissa;
  private final long exponent;

  private Wide(double mantissa, long exponent) {
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  /** Returns a double's value. */
  public static Wide of(double value) {
    return of(value, 0);
  }

  private static Wide of(double mantissa, double exponent) {
    int own = Math.getExponent(mantissa);
    if ((exponent == 0 && Math.abs(own) < PLAIN) || mantissa == 0 || !Double.isFinite(mantissa)) {
      return new Wide(mantissa, 0);
    }
    if (own < Double.MIN_EXPONENT) {
      return of(Math.scalb(mantissa, PLAIN), exponent - PLAIN);
    }
    double total = exponent + own;
    if (Math.abs(total) > LARGEST_EXPONENT) {
      return new Wide(mantissa * (total > 0 ? Double.POSITIVE_INFINITY : 0), 0);
    }
    return Math.abs(total) < PLAIN
        ? new Wide(Math.scalb(mantissa, (int) exponent), 0)
        : new Wide(Math.scalb(mantissa, -own), (long) total);
  }

  /** Returns the nearest double, which may be 0 or infinite. */
  public double toDouble() {
    return over(0);
  }

  /** Returns this / 2^power. */
  private double over(long power) {
    return exponent == power
        ? mantissa
        : Math.scalb(mantissa, (int) Math.max(-9999, Math.min(9999, exponent - power)));
  }

  /** Returns whether this is neither infinite nor NaN, however large it is. */
  public boolean isFinite() {
    return Double.isFinite(mantissa);
  }

  /** Returns whether this is infinite. */
  public boolean isInfinite() {
    return Double.isInfinite(mantissa);
  }

  /** Returns whether this is no number. */
  public boolean isNaN() {
    return Double.isNaN(mantissa);
  }

  /** Returns whether two numbers are finite, and differ by at most this part of the first. */
  public boolean isNear(Wide other, double tolerance) {
    Wide difference = add(other.multiply(of(-1)));
    return difference.isZero() || Math.abs(difference.divide(this).toDouble()) <= tolerance;
  }

  Wide add(Wide other) {
    if (exponent != other.exponent && (mantissa == 0 || other.mantissa == 0)) {
      return mantissa == 0 ? other : this;
    }
    long common = Math.max(exponent, other.exponent);
    return of(over(common) + other.over(common), (double) common);
  }

  Wide multiply(Wide other) {
    return of(mantissa * other.mantissa, (double) (exponent + other.exponent));
  }

  Wide divide(Wide other) {
    return of(mantissa / other.mantissa, (double) (exponent - other.exponent));
  }

  @Override
  public Scalar plus(Scalar other) {
    return other instanceof Wide number ? add(number) : other.plus(this);
  }

  @Override
  public Scalar times(Scalar other) {
    return other instanceof Wide number ? multiply(number) : other.times(this);
  }

  @Override
  public Scalar dividedBy(Scalar other) {
    return other instanceof Wide number ? divide(number) : ((Series) other).into(this);
  }

  @Override
  public Wide pow(double power) {
    double plain = Math.pow(toDouble(), power);
    if (mantissa == 0 || !isFinite() || (exponent == 0 && isOrdinary(plain))) {
      return of(plain);
    }
    Wide size = new Wide(Math.abs(mantissa), exponent);
    Wide sign = of(Math.pow(signum(), Double.isInfinite(power) ? 0 : power));
    if (!(Math.abs(power) < PLAIN)) {
      return size.log().multiply(of(power)).exp().multiply(sign);
    }
    int own = Math.getExponent(mantissa);
    double total = (double) (exponent + own);
    double whole = Math.rint(power * total);
    double fraction = power * total - whole + Math.fma(power, total, -(power * total));
    return of(Math.pow(Math.scalb(size.mantissa, -own), power) * Math.pow(2, fraction), whole)
        .multiply(sign);
  }

  /** Returns whether a double has neither overflowed nor lost digits to underflow. */
  static boolean isOrdinary(double value) {
    return Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value);
  }

  @Override
  public Wide exp() {
    double power = toDouble();
    double plain = Math.exp(power);
    if (isOrdinary(plain) || !(Math.abs(power) < LARGEST_EXPONENT)) {
      return of(plain);
    }
    double doublings = Math.rint(power / LOG_2);
    return of(
        Math.exp(Math.fma(-doublings, LOG_2, power) - doublings * LOG_2_REMAINDER), doublings);
  }

  @Override
  public Wide log() {
    return of(Math.log(mantissa) + (double) exponent * LOG_2);
  }

  @Override
  public Wide limit() {
    return this;
  }

  @Override
  public double signum() {
    return Math.signum(mantissa);
  }
}

package io.catopt.autodiff.internal.careful;

import io.catopt.autodiff.internal.code.Op;

/**
 * The operations on {@link Scalar}s. A function is computed in doubles, or by its Taylor series,
 * where that works, and elsewhere by an identity in exp, log and powers.
 */
public final class Operations {
  /** Within this of 0, and beyond its reciprocal, one term of a function's series is exact. */
  private static final double TINY = 0x1p-60;

  /** No function overflows or underflows between {@link #TINY} and this. */
  private static final double SAFE = 20;

  private static final Wide ONE = Wide.ONE;
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private Operations() {}

  /** Computes an operation other than a choice or a comparison. A unary one ignores b. */
  public static Scalar apply(Op op, Scalar a, Scalar b) {
    return switch (op) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.dividedBy(b);
      case NEGATE -> a.negate();
      case POW -> power(a, b);
      case SQRT -> a.pow(0.5);
      case EXP -> a.exp();
      case LOG -> a.log();
      case HYPOT -> hypot(a, b);
      case COSINE_OF -> a.dividedBy(hypot(a, b));
      case ATAN2 -> angle(a, b);
      case LOG_ADD_EXP -> logAddExp(a, b);
      case SHIFT -> a.limit().isInfinite() ? Wide.ZERO : a.limit();
      default -> a instanceof Series series ? ofSeries(op, series, b) : ofNumber(op, a.limit(), b);
    };
  }

  /** Returns the sign of a − b, which is 0 for equal infinities too. */
  public static double compare(Scalar a, Scalar b) {
    boolean infinite =
        a instanceof Wide x && x.isInfinite() && b instanceof Wide y && y.isInfinite();
    return infinite ? Math.signum(a.signum() - b.signum()) : a.minus(b).signum();
  }

  private static Scalar unary(Op op, Scalar a) {
    return apply(op, a, a);
  }

  private static Scalar power(Scalar base, Scalar exponent) {
    Wide settled = exponent.limit();
    if (exponent instanceof Wide) {
      return base.pow(settled.toDouble());
    }
    boolean degenerate = base instanceof Wide number && (number.isZero() || !number.isFinite());
    return degenerate || !settled.isFinite()
        ? exponent.times(base.log()).exp()
        : base.pow(settled.toDouble()).times(exponent.minus(settled).times(base.log()).exp());
  }

  private static Scalar hypot(Scalar a, Scalar b) {
    return a.times(a).plus(b.times(b)).pow(0.5);
  }

  private static Scalar angle(Scalar y, Scalar x) {
    Scalar slope = y.dividedBy(x);
    if (slope.limit().isNaN() || y.isZero()) {
      return y instanceof Wide height && (x instanceof Wide || y.isZero())
          ? Wide.of(
              Math.atan2(height.toDouble(), x instanceof Wide run ? run.toDouble() : x.signum()))
          : Wide.NAN;
    }
    if (Math.abs(slope.limit().toDouble()) > 1) {
      return Wide.of(y.signum() * Math.PI / 2).minus(unary(Op.ATAN, x.dividedBy(y)));
    }
    return unary(Op.ATAN, slope).plus(Wide.of(x.signum() < 0 ? y.signum() * Math.PI : 0));
  }

  private static Scalar logAddExp(Scalar a, Scalar b) {
    Scalar larger = compare(a, b) < 0 ? b : a;
    Scalar smaller = compare(a, b) < 0 ? a : b;
    return larger instanceof Wide number && number.isInfinite() && !smaller.limit().isNaN()
        ? larger
        : larger.plus(unary(Op.SOFTPLUS, smaller.minus(larger)));
  }

  private static Scalar ofSeries(Op op, Series a, Scalar b) {
    Wide centre = a.limit();
    if (centre.isNaN()) {
      return centre;
    }
    if (centre.isFinite() && Rules.derivative(op, 1, centre, b).isFinite()) {
      return a.expand(order -> Rules.derivative(op, order, centre, b));
    }
    return byIdentity(op, a, b);
  }

  private static Scalar ofNumber(Op op, Wide a, Scalar b) {
    double x = a.toDouble();
    double plain = op.apply(x, b.limit().toDouble(), 0);
    if (Math.abs(x) < TINY && !a.isZero()) {
      return switch (op) {
        case SIN, TAN, ASIN, ATAN, SINH, TANH, EXPM1, LOG1P -> a;
        case ERF -> a.times(2 / Math.sqrt(Math.PI));
        case LOG_GAMMA -> a.times(a.signum()).log().negate();
        case POLYGAMMA -> pole(a, (int) b.limit().toDouble() + 1).negate();
        case CBRT, LOG2, LOG10 -> Wide.isOrdinary(x) ? Wide.of(plain) : byIdentity(op, a, b);
        default -> Wide.of(plain);
      };
    }
    boolean trusted =
        !a.isFinite() || Math.abs(x) < SAFE || (Double.isFinite(x) && Wide.isOrdinary(plain));
    return trusted ? Wide.of(plain) : byIdentity(op, a, b);
  }

  /** Returns the derivative of log a of an order from 1 on. */
  private static Scalar pole(Scalar a, int order) {
    double factor = 1;
    for (int k = 1; k < order; k++) {
      factor *= -k;
    }
    return a.pow(-order).times(factor);
  }

  /** For an argument far out in a tail, or at the edge of the function's domain. */
  private static Scalar byIdentity(Op op, Scalar a, Scalar b) {
    double sign = a.signum();
    Scalar size = a.times(sign);
    boolean huge = a.limit().toDouble() > 1 / TINY;
    return switch (op) {
      case CBRT -> size.pow(1.0 / 3).times(sign);
      case LOG2 -> a.log().dividedBy(Wide.of(Math.log(2)));
      case LOG10 -> a.log().dividedBy(Wide.of(Math.log(10)));
      case LOG1P -> a.plus(ONE).log();
      case EXPM1 -> a.exp().minus(ONE);
      case SINH -> a.exp().minus(a.negate().exp()).times(0.5);
      case COSH -> a.exp().plus(a.negate().exp()).times(0.5);
      case TANH -> ONE.minus(unary(Op.SIGMOID, size.times(-2)).times(2)).times(sign);
      case SECH_SQUARED ->
          unary(Op.SIGMOID, a.times(2)).times(unary(Op.SIGMOID, a.times(-2))).times(4);
      case SIGMOID -> (sign < 0 ? a.exp() : ONE).dividedBy(ONE.plus(size.negate().exp()));
      case SOFTPLUS -> unary(Op.LOG1P, size.negate().exp()).plus(sign < 0 ? Wide.ZERO : a);
      case ATAN -> Wide.of(sign * Math.PI / 2).minus(unary(Op.ATAN, ONE.dividedBy(a)));
      case ASIN -> Wide.of(Math.PI / 2).minus(arcFromEnd(size)).times(sign);
      case ACOS -> sign < 0 ? Wide.of(Math.PI).minus(arcFromEnd(size)) : arcFromEnd(size);
      case ERF -> Wide.of(sign);
      case ERFC -> sign < 0 ? Wide.of(2) : leftTail(a.times(-1 / ROOT_HALF)).times(2);
      case NORMAL_LOG_CDF -> sign < 0 ? a.times(a).times(-0.5) : leftTail(a.negate()).negate();
      case NORMAL_RATIO -> sign < 0 ? size : density(a);
      case NORMAL_GAP -> sign < 0 ? ONE.dividedBy(size) : a;
      case LOG_GAMMA -> huge ? a.times(a.log().minus(ONE)) : inDoubles(op, a, b);
      case POLYGAMMA ->
          !huge ? inDoubles(op, a, b) : b.isZero() ? a.log() : pole(a, (int) b.limit().toDouble());
      default -> inDoubles(op, a, b);
    };
  }

  private static Wide inDoubles(Op op, Scalar a, Scalar b) {
    return a instanceof Wide number
        ? Wide.of(op.apply(number.toDouble(), b.limit().toDouble(), 0))
        : Wide.NAN;
  }

  /** Returns acos a for a near 1. */
  private static Scalar arcFromEnd(Scalar a) {
    return unary(Op.ASIN, ONE.minus(a).times(0.5).pow(0.5)).times(2);
  }

  private static Scalar density(Scalar a) {
    return a.times(a).times(-0.5).exp().times(ROOT_HALF / Math.sqrt(Math.PI));
  }

  /** Returns Φ(a) for a far below 0. */
  private static Scalar leftTail(Scalar a) {
    return density(a).dividedBy(unary(Op.NORMAL_RATIO, a));
  }
}

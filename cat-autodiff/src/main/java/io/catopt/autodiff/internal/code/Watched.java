package io.catopt.autodiff.internal.code;

/**
 * Operations that give NaN wherever doubles might give a wrong number in silence: at a tie, at the
 * edge of a domain, and at sizes where a partial could overflow or underflow before it cancels. The
 * NaN reaches every result that depends on it, and whoever sees it computes again with care. Each
 * test is one predictable branch beside an operation that costs far more.
 */
public final class Watched {
  /** Six factors of this size still fit in a double. */
  private static final double LARGE = 0x1p160;

  private static final double LOG_LARGE = Math.log(LARGE);

  private Watched() {}

  /** Returns whether a number is so large, or is NaN, that it could magnify an underflow. */
  public static boolean isLarge(double a) {
    return !(Math.abs(a) < LARGE);
  }

  /** Returns whether any of some numbers {@link #isLarge}. */
  public static boolean anyIsLarge(double[] numbers) {
    for (double number : numbers) {
      if (isLarge(number)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isModerate(double a) {
    return Math.abs(a) < LARGE && Math.abs(a) > 1 / LARGE;
  }

  /** Returns whether this class has its own version of an operation. */
  static boolean covers(Op op) {
    return switch (op) {
      case DIVIDE,
          POW,
          SQRT,
          CBRT,
          EXP,
          EXPM1,
          LOG,
          LOG1P,
          LOG2,
          LOG10,
          ASIN,
          ACOS,
          ATAN2,
          SINH,
          COSH,
          HYPOT,
          LESS,
          AT_MOST,
          SELECT ->
          true;
      default -> false;
    };
  }

  /** Computes any operation as generated code does. */
  public static double apply(Op op, double a, double b, double c) {
    return switch (op) {
      case DIVIDE -> divide(a, b);
      case POW -> pow(a, b);
      case SQRT -> sqrt(a);
      case CBRT -> cbrt(a);
      case EXP -> exp(a);
      case EXPM1 -> expm1(a);
      case LOG -> log(a);
      case LOG1P -> log1p(a);
      case LOG2 -> log2(a);
      case LOG10 -> log10(a);
      case ASIN -> asin(a);
      case ACOS -> acos(a);
      case ATAN2 -> atan2(a, b);
      case SINH -> sinh(a);
      case COSH -> cosh(a);
      case HYPOT -> hypot(a, b);
      case LESS -> less(a, b);
      case AT_MOST -> atMost(a, b);
      case SELECT -> select(a, b, c);
      default -> op.apply(a, b, c);
    };
  }

  static double divide(double a, double b) {
    return isModerate(b) ? a / b : Double.NaN;
  }

  static double pow(double a, double b) {
    double power = Math.pow(a, b);
    return !isLarge(power) && (b >= 1 || b == 0 || isModerate(a)) ? power : Double.NaN;
  }

  static double sqrt(double a) {
    return isModerate(a) ? Math.sqrt(a) : Double.NaN;
  }

  static double cbrt(double a) {
    return isModerate(a) ? Math.cbrt(a) : Double.NaN;
  }

  static double exp(double a) {
    return a < LOG_LARGE ? Math.exp(a) : Double.NaN;
  }

  static double expm1(double a) {
    return a < LOG_LARGE ? Math.expm1(a) : Double.NaN;
  }

  static double log(double a) {
    return isModerate(a) ? Math.log(a) : Double.NaN;
  }

  static double log1p(double a) {
    return a > -1 && a < LARGE ? Math.log1p(a) : Double.NaN;
  }

  static double log2(double a) {
    return isModerate(a) ? SpecialFunctions.log2(a) : Double.NaN;
  }

  static double log10(double a) {
    return isModerate(a) ? Math.log10(a) : Double.NaN;
  }

  static double asin(double a) {
    return Math.abs(a) < 1 ? Math.asin(a) : Double.NaN;
  }

  static double acos(double a) {
    return Math.abs(a) < 1 ? Math.acos(a) : Double.NaN;
  }

  static double atan2(double a, double b) {
    return isModerate(Math.abs(a) + Math.abs(b)) ? Math.atan2(a, b) : Double.NaN;
  }

  static double sinh(double a) {
    return Math.abs(a) < LOG_LARGE ? Math.sinh(a) : Double.NaN;
  }

  static double cosh(double a) {
    return Math.abs(a) < LOG_LARGE ? Math.cosh(a) : Double.NaN;
  }

  static double hypot(double a, double b) {
    return isModerate(Math.abs(a) + Math.abs(b)) ? Math.hypot(a, b) : Double.NaN;
  }

  static double less(double a, double b) {
    return a < b ? 1 : a > b ? 0 : Double.NaN;
  }

  static double atMost(double a, double b) {
    return less(a, b);
  }

  static double select(double condition, double ifTrue, double ifFalse) {
    return Double.isNaN(condition) ? condition : condition != 0 ? ifTrue : ifFalse;
  }
}

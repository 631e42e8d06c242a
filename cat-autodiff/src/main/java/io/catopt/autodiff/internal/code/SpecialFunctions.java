package io.catopt.autodiff.internal.code;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;

/** The functions of {@link Op} that {@link Math} lacks, accurate in their tails. */
final class SpecialFunctions {
  private static final double LOG_2 = Math.log(2);
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** Beyond this, 1 + exp(−a) rounds to 1. */
  private static final double SATURATED = 37;

  /** Left of this, the normal ratio's continued fraction converges within its terms. */
  private static final double LEFT_TAIL = -4;

  private static final int FRACTION_TERMS = 50;

  /** From here on, the Bernoulli numbers below give the polygamma functions to rounding. */
  private static final double ASYMPTOTIC = 15;

  private static final double[] EVEN_BERNOULLI = {
    1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510
  };

  private SpecialFunctions() {}

  /**
   * Math.tanh is a native call in Java 17. Near 0 this is Lambert's continued fraction, cut short.
   */
  static double tanh(double a) {
    if (Math.abs(a) < 0.5) {
      double s = a * a;
      double above = ((s + 594) * s + 45_045) * s + 675_675;
      return a - a * s * above / ((((s + 630) * s + 51_975) * s + 945_945) * s + 2_027_025);
    }
    double small = Math.exp(-2 * Math.abs(a));
    return Math.copySign(1 - 2 * small / (1 + small), a);
  }

  static double sechSquared(double a) {
    double small = Math.exp(-2 * Math.abs(a));
    return 4 * small / ((1 + small) * (1 + small));
  }

  static double log2(double a) {
    int exponent = Math.getExponent(a);
    return Double.isFinite(a) && a == Math.scalb(1.0, exponent) ? exponent : Math.log(a) / LOG_2;
  }

  static double softplus(double a) {
    if (a > SATURATED) {
      return a;
    }
    // Math.log1p is a native call in Java 17. The second term puts back what 1 + odds rounds away.
    double odds = Math.exp(a);
    double sum = 1 + odds;
    return Math.log(sum) + (odds - (sum - 1)) / sum;
  }

  static double sigmoid(double a) {
    return a < -SATURATED ? Math.exp(a) : 1 / (1 + Math.exp(-a));
  }

  static double logAddExp(double a, double b) {
    return a == b ? a + LOG_2 : Math.max(a, b) + softplus(-Math.abs(a - b));
  }

  static double shift(double a) {
    return Double.isInfinite(a) ? 0 : a;
  }

  static double cosineOf(double a, double b) {
    return a / Math.hypot(a, b);
  }

  static double erf(double a) {
    return Erf.value(a);
  }

  static double erfc(double a) {
    return Erfc.value(a);
  }

  static double logGamma(double a) {
    return isPole(a) ? Double.POSITIVE_INFINITY : LogGamma.value(a);
  }

  private static boolean isPole(double a) {
    return a <= 0 && a == Math.rint(a);
  }

  /**
   * By reflection, the recurrence and the asymptotic series. Commons Numbers has only the first two
   * orders, and loses four digits of them near 0.
   */
  static double polygamma(double a, double order) {
    int n = (int) order;
    double sign = n % 2 == 0 ? -1 : 1;
    if (a <= 0) {
      return isPole(a) ? Double.NaN : -sign * polygamma(1 - a, order) - cotangentDerivative(a, n);
    }
    double factorial = 1;
    for (int k = 2; k <= n; k++) {
      factorial *= k;
    }
    double x = a;
    double steps = 0;
    for (; x < ASYMPTOTIC; x++) {
      steps += inversePower(x, n + 1);
    }
    double series = (n == 0 ? -Math.log(x) : 1.0 / n) + 0.5 / x;
    double weight = 1;
    for (int k = 1; k <= EVEN_BERNOULLI.length; k++) {
      // (2k + n − 1)! / ((2k)! n! x^2k), from the one before.
      weight *= (k == 1 ? 1 : 2.0 * k + n - 2) * (2 * k + n - 1) / (2 * k * (2 * k - 1) * x * x);
      series += EVEN_BERNOULLI[k - 1] * weight;
    }
    return sign * factorial * (steps + series * inversePower(x, n));
  }

  private static double inversePower(double x, int exponent) {
    double power = 1;
    for (int k = 0; k < exponent; k++) {
      power *= x;
    }
    return 1 / power;
  }

  /** Returns the nth derivative of π cot πa, which is a polynomial in the cotangent. */
  private static double cotangentDerivative(double a, int n) {
    double[] polynomial = {0, Math.PI};
    for (int order = 0; order < n; order++) {
      double[] next = new double[polynomial.length + 1];
      for (int k = 1; k < polynomial.length; k++) {
        next[k - 1] -= Math.PI * k * polynomial[k];
        next[k + 1] -= Math.PI * k * polynomial[k];
      }
      polynomial = next;
    }
    double cotangent = 1 / Math.tan(Math.PI * (a - Math.rint(a)));
    double sum = 0;
    for (int k = polynomial.length - 1; k >= 0; k--) {
      sum = sum * cotangent + polynomial[k];
    }
    return sum;
  }

  static double normalLogCdf(double a) {
    return a > 0
        ? Math.log1p(-Erfc.value(a * ROOT_HALF) / 2)
        : Math.log(Erfcx.value(-a * ROOT_HALF) / 2) - a / 2 * a;
  }

  static double normalRatio(double a) {
    return Math.sqrt(2 / Math.PI) / Erfcx.value(-a * ROOT_HALF);
  }

  /** In the left tail, by Laplace's continued fraction 1/(z + 2/(z + 3/(z + …))) in z = −a. */
  static double normalGap(double a) {
    if (!(a < LEFT_TAIL)) {
      return normalRatio(a) + a;
    }
    double fraction = 0;
    for (int k = FRACTION_TERMS; k > 0; k--) {
      fraction = k / (fraction - a);
    }
    return fraction;
  }
}

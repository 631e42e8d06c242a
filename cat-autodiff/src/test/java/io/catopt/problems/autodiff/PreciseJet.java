package io.catopt.problems.autodiff;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleSupplier;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;

/**
 * A function of x and y with its derivatives, in 40 digits and a range of 1e±131072. Each result is
 * disturbed by a relative noise, so that two runs show what rounding may do to it.
 *
 * @param parts f, then its derivatives in x, y, xx, xy and yy
 */
record PreciseJet(Dfp[] parts, DoubleSupplier noise) {
  static final DfpField FIELD = new DfpField(40);
  private static final Dfp ZERO = FIELD.getZero();
  private static final Dfp ONE = FIELD.getOne();
  private static final Dfp NOISE = FIELD.newDfp("1e-17");

  /** For each second derivative, the two first ones that it is in. */
  private static final int[][] PAIRS = {{1, 1}, {1, 2}, {2, 2}};

  /** Returns x (index 1), y (2), or a constant (0). */
  static PreciseJet of(double value, int index, DoubleSupplier noise) {
    Dfp[] parts = {ZERO, ZERO, ZERO, ZERO, ZERO, ZERO};
    parts[index] = ONE;
    parts[0] = FIELD.newDfp(new BigDecimal(value).round(new MathContext(40)).toString());
    return new PreciseJet(parts, noise);
  }

  Dfp value() {
    return parts[0];
  }

  private Dfp rounded(Dfp number) {
    double part = noise.getAsDouble();
    return part == 0 ? number : number.add(number.multiply(NOISE).multiply((int) (1000 * part)));
  }

  /** The chain rule for g(this, other), given g and its partials in a, b, aa, ab and bb. */
  private PreciseJet with(PreciseJet other, Dfp... g) {
    Dfp[] a = parts;
    Dfp[] b = other.parts;
    Dfp[] result = new Dfp[6];
    result[0] = rounded(g[0]);
    for (int k = 1; k < 6; k++) {
      result[k] = rounded(g[1].multiply(a[k])).add(rounded(g[2].multiply(b[k])));
    }
    for (int k = 3; k < 6; k++) {
      int i = PAIRS[k - 3][0];
      int j = PAIRS[k - 3][1];
      result[k] =
          result[k]
              .add(rounded(g[3].multiply(a[i]).multiply(a[j])))
              .add(rounded(g[4].multiply(a[i]).multiply(b[j])))
              .add(rounded(g[4].multiply(a[j]).multiply(b[i])))
              .add(rounded(g[5].multiply(b[i]).multiply(b[j])));
    }
    return new PreciseJet(result, noise);
  }

  private PreciseJet into(Dfp value, Dfp slope, Dfp curvature) {
    return with(this, value, slope, ZERO, curvature, ZERO, ZERO);
  }

  PreciseJet plus(PreciseJet other) {
    return with(other, value().add(other.value()), ONE, ONE, ZERO, ZERO, ZERO);
  }

  PreciseJet plus(int constant) {
    return plus(of(constant, 0, noise));
  }

  PreciseJet negate() {
    return times(of(-1, 0, noise));
  }

  PreciseJet times(PreciseJet other) {
    return with(other, value().multiply(other.value()), other.value(), value(), ZERO, ONE, ZERO);
  }

  PreciseJet square() {
    return times(this);
  }

  PreciseJet dividedBy(PreciseJet other) {
    Dfp inverse = ONE.divide(other.value());
    return times(
        other.into(
            inverse, inverse.square().negate(), inverse.square().multiply(inverse).multiply(2)));
  }

  PreciseJet exp() {
    // Beyond this the field's range could be left, so the case is given up.
    Dfp power = value().abs().greaterThan(FIELD.newDfp(5000)) ? ZERO.divide(ZERO) : value().exp();
    return into(power, power, power);
  }

  PreciseJet log() {
    Dfp inverse = ONE.divide(value());
    return into(
        value().isNaN() || value().isInfinite() ? inverse.multiply(value()) : value().log(),
        inverse,
        inverse.square().negate());
  }

  PreciseJet sqrt() {
    Dfp root = value().sqrt();
    Dfp slope = ONE.divide(root).divide(2);
    return into(root, slope, slope.divide(value()).divide(2).negate());
  }

  /** Returns this to the power 1.5, for a sum of squares, which is flat where it is 0. */
  PreciseJet rootCubed() {
    return value().isZero() ? into(ZERO, ZERO, ZERO) : times(sqrt());
  }

  PreciseJet atan() {
    Dfp slope = ONE.divide(ONE.add(value().square()));
    return into(
        value().isNaN() ? value() : value().atan(),
        slope,
        slope.square().multiply(value()).multiply(-2));
  }

  PreciseJet tanh() {
    Dfp growth = exp().value();
    Dfp sum = growth.add(ONE.divide(growth));
    Dfp tanh =
        Math.abs(value().toDouble()) < 1e-10
            ? value()
            : value().isNaN() || sum.isNaN() ? sum : value().tanh();
    Dfp slope = FIELD.newDfp(4).divide(sum.square());
    return into(tanh, slope, slope.multiply(tanh).multiply(-2));
  }
}

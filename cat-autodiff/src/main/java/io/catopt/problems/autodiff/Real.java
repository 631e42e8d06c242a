package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.tape.Expression;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A real number that depends on the variables. Immutable: each operation returns a new one.
 *
 * <p>It has no value to look at, because the function is written down once, for all points. So a
 * Java {@code if} or loop may depend on indices and data, but not on a {@code Real}. Branch on
 * values with {@link #ifLess}, {@link #min}, {@link #max} or {@link #abs}: they are decided anew at
 * each point, and the derivatives are those of the side in use. At a tie, each takes the side that
 * it has a little way along one fixed direction, so a smooth function written with them has its
 * true derivatives there too.
 */
public final class Real {
  /** The number 0, to start a sum from. */
  public static final Real ZERO = of(0);

  final Expression expression;

  Real(Expression expression) {
    this.expression = expression;
  }

  /** Returns a new symbol for each input. */
  static Real[] symbols(Inputs inputs) {
    return Stream.of(inputs.symbols()).map(Real::new).toArray(Real[]::new);
  }

  /** Calls a term once, with the variables and the cells, and records what it does. */
  static Tape record(Inputs inputs, BiFunction<Real[], Real[], Real> term) {
    Real[] symbols = symbols(inputs);
    int n = inputs.variables();
    Real result =
        term.apply(Arrays.copyOf(symbols, n), Arrays.copyOfRange(symbols, n, symbols.length));
    return Tape.of(result.expression, symbols.length);
  }

  private Real operand(int k) {
    return new Real(expression.operand(k));
  }

  private boolean is(Op op) {
    return expression.op() == op;
  }

  /**
   * Returns u if this is 1 + exp(u), whose own derivatives overflow long before a logarithm's or a
   * quotient's do.
   */
  private @Nullable Real exponentOfOnePlus() {
    for (int k = 0; is(Op.ADD) && k < 2; k++) {
      if (expression.operand(k).is(1) && operand(1 - k).is(Op.EXP)) {
        return operand(1 - k).operand(0);
      }
    }
    return null;
  }

  /** Returns a constant. */
  public static Real of(double value) {
    return new Real(Expression.constant(value));
  }

  /** Returns term(0) + … + term(count − 1). */
  public static Real sum(int count, IntFunction<Real> term) {
    Real sum = ZERO;
    for (int i = 0; i < count; i++) {
      sum = sum.plus(term.apply(i));
    }
    return sum;
  }

  /** Returns {@code then} where a &lt; b, and {@code otherwise} elsewhere. The other may be NaN. */
  public static Real ifLess(Real a, Real b, Real then, Real otherwise) {
    return new Real(
        Expression.of(
            Op.SELECT, apply(Op.LESS, a, b).expression, then.expression, otherwise.expression));
  }

  /** Returns the angle of the point (x, y). */
  public static Real atan2(Real y, Real x) {
    return apply(Op.ATAN2, y, x);
  }

  /** Returns √(x² + y²), without overflow or underflow. */
  public static Real hypot(Real x, Real y) {
    return apply(Op.HYPOT, x, y);
  }

  /** Returns log(exp(terms[0]) + exp(terms[1]) + …), without overflow or underflow. */
  public static Real logSumExp(Real... terms) {
    if (terms.length == 0) {
      throw new InputException("logSumExp needs at least one term");
    }
    if (terms.length <= 2) {
      return Stream.of(terms).reduce(Real::logAddExp).orElseThrow();
    }
    // Without the shift, large partial sums would round away the weights of the terms.
    Real shift = apply(Op.SHIFT, Stream.of(terms).reduce(Real::max).orElseThrow());
    return shift.plus(
        Stream.of(terms).map(term -> term.minus(shift)).reduce(Real::logAddExp).orElseThrow());
  }

  private Real logAddExp(Real other) {
    return apply(Op.LOG_ADD_EXP, this, other);
  }

  private static Real apply(Op op, Real a) {
    return apply(op, a, a);
  }

  private static Real apply(Op op, Real a, Real b) {
    return new Real(Expression.of(op, a.expression, b.expression));
  }

  /** Returns this + other. */
  public Real plus(Real other) {
    return apply(Op.ADD, this, other);
  }

  /** Returns this + other. */
  public Real plus(double other) {
    return plus(of(other));
  }

  /** Returns this − other. */
  public Real minus(Real other) {
    return apply(Op.SUBTRACT, this, other);
  }

  /** Returns this − other. */
  public Real minus(double other) {
    return minus(of(other));
  }

  /** Returns this × other. */
  public Real times(Real other) {
    return apply(Op.MULTIPLY, this, other);
  }

  /** Returns this × other. */
  public Real times(double other) {
    return times(of(other));
  }

  /** Returns this / other. */
  public Real dividedBy(Real other) {
    Real exponent = other.exponentOfOnePlus();
    return exponent == null ? apply(Op.DIVIDE, this, other) : times(exponent.negate().sigmoid());
  }

  /** Returns this / other. */
  public Real dividedBy(double other) {
    return dividedBy(of(other));
  }

  /** Returns this to the power other. */
  public Real pow(Real other) {
    Real power = apply(Op.POW, this, other);
    return expression.is(0) ? ifLess(ZERO, other, ZERO, power) : power;
  }

  /** Returns this to the power other. */
  public Real pow(double other) {
    return pow(of(other));
  }

  /** Returns the smaller of this and other. */
  public Real min(Real other) {
    return apply(Op.MIN, this, other);
  }

  /** Returns the smaller of this and other. */
  public Real min(double other) {
    return min(of(other));
  }

  /** Returns the larger of this and other. */
  public Real max(Real other) {
    return apply(Op.MAX, this, other);
  }

  /** Returns the larger of this and other. */
  public Real max(double other) {
    return max(of(other));
  }

  /** Returns −this. */
  public Real negate() {
    return apply(Op.NEGATE, this);
  }

  /** Returns the absolute value. */
  public Real abs() {
    return max(negate());
  }

  /** Returns the square root. */
  public Real sqrt() {
    return apply(Op.SQRT, this);
  }

  /** Returns the cube root. */
  public Real cbrt() {
    return apply(Op.CBRT, this);
  }

  /** Returns e to this power. */
  public Real exp() {
    return apply(Op.EXP, this);
  }

  /** Returns exp(this) − 1, accurately near 0. */
  public Real expm1() {
    return apply(Op.EXPM1, this);
  }

  /** Returns the natural logarithm. */
  public Real log() {
    if (is(Op.ADD) && operand(0).is(Op.EXP) && operand(1).is(Op.EXP)) {
      return operand(0).operand(0).logAddExp(operand(1).operand(0));
    }
    Real exponent = exponentOfOnePlus();
    return exponent == null ? apply(Op.LOG, this) : exponent.softplus();
  }

  /** Returns log(1 + this), accurately near 0. */
  public Real log1p() {
    return is(Op.EXP) ? operand(0).softplus() : apply(Op.LOG1P, this);
  }

  /** Returns the logarithm to base 10. */
  public Real log10() {
    return apply(Op.LOG10, this);
  }

  /** Returns the logarithm to base 2. */
  public Real log2() {
    return apply(Op.LOG2, this);
  }

  /** Returns the sine. */
  public Real sin() {
    return apply(Op.SIN, this);
  }

  /** Returns the cosine. */
  public Real cos() {
    return apply(Op.COS, this);
  }

  /** Returns the tangent. */
  public Real tan() {
    return apply(Op.TAN, this);
  }

  /** Returns the arc sine. */
  public Real asin() {
    return apply(Op.ASIN, this);
  }

  /** Returns the arc cosine. */
  public Real acos() {
    return apply(Op.ACOS, this);
  }

  /** Returns the arc tangent. */
  public Real atan() {
    return apply(Op.ATAN, this);
  }

  /** Returns the hyperbolic sine. */
  public Real sinh() {
    return apply(Op.SINH, this);
  }

  /** Returns the hyperbolic cosine. */
  public Real cosh() {
    return apply(Op.COSH, this);
  }

  /** Returns the hyperbolic tangent. */
  public Real tanh() {
    return apply(Op.TANH, this);
  }

  /** Returns this squared. */
  public Real square() {
    return times(this);
  }

  /** Returns log(1 + exp(this)), without overflow. */
  public Real softplus() {
    return apply(Op.SOFTPLUS, this);
  }

  /** Returns 1/(1 + exp(−this)), without overflow. */
  public Real sigmoid() {
    return apply(Op.SIGMOID, this);
  }

  /** Returns the error function. */
  public Real erf() {
    return apply(Op.ERF, this);
  }

  /** Returns 1 − erf(this), accurately in the right tail. */
  public Real erfc() {
    return apply(Op.ERFC, this);
  }

  /** Returns log |Γ(this)|. */
  public Real lgamma() {
    return apply(Op.LOG_GAMMA, this);
  }

  /**
   * Returns the logarithm of the standard normal distribution function, accurately in both tails.
   */
  public Real normalLogCdf() {
    return apply(Op.NORMAL_LOG_CDF, this);
  }
}

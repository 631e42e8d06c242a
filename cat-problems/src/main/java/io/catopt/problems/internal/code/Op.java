package io.catopt.problems.internal.code;

/** The operations of an expression. Integers and truth values (0 or 1) are doubles too. */
public enum Op {
  CONSTANT(0),
  INPUT(0),
  LOAD(1),
  ALIAS(1),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  NEGATE(1),
  POW(2),
  ABS(1),
  SQRT(1),
  CBRT(1),
  EXP(1),
  EXPM1(1),
  LOG(1),
  LOG1P(1),
  LOG10(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  MIN(2),
  MAX(2),
  TRUNCATE(1),
  ROUND(1),
  MOD(2),
  SIGN(2),
  LESS(2),
  AT_MOST(2),
  EQUAL(2),
  SELECT(3),
  CHECK(2);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  /** Returns the number of operands. */
  public int arity() {
    return arity;
  }

  /** Computes the operation. Operands beyond its arity are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ALIAS -> a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POW -> Math.pow(a, b);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> Math.log1p(a);
      case LOG10 -> Math.log10(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case TRUNCATE -> Arithmetic.truncate(a);
      case ROUND -> Arithmetic.round(a);
      case MOD -> a % b;
      case SIGN -> Arithmetic.sign(a, b);
      case LESS -> Arithmetic.less(a, b);
      case AT_MOST -> Arithmetic.atMost(a, b);
      case EQUAL -> Arithmetic.equal(a, b);
      case SELECT -> Arithmetic.select(a, b, c);
      case CONSTANT, INPUT, LOAD, CHECK ->
          throw new IllegalStateException(this + " is not a function of its operands");
    };
  }
}

package io.catopt.autodiff.internal.code;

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
  SECH_SQUARED(1),
  LOG2(1),
  SOFTPLUS(1),
  SIGMOID(1),
  LOG_ADD_EXP(2),
  /** Its operand, or 0 if that is not finite, taken as a constant: for a shift that cancels. */
  SHIFT(1),
  HYPOT(2),
  /** a / hypot(a, b). */
  COSINE_OF(2),
  ERF(1),
  ERFC(1),
  LOG_GAMMA(1),
  /** The digamma function's derivative at a, of the constant order b. */
  POLYGAMMA(2),
  NORMAL_LOG_CDF(1),
  /** φ(a) / Φ(a), the inverse Mills ratio. */
  NORMAL_RATIO(1),
  /** φ(a) / Φ(a) + a, whose terms cancel in the left tail. */
  NORMAL_GAP(1),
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
      case TANH -> SpecialFunctions.tanh(a);
      case SECH_SQUARED -> SpecialFunctions.sechSquared(a);
      case LOG2 -> SpecialFunctions.log2(a);
      case SOFTPLUS -> SpecialFunctions.softplus(a);
      case SIGMOID -> SpecialFunctions.sigmoid(a);
      case LOG_ADD_EXP -> SpecialFunctions.logAddExp(a, b);
      case SHIFT -> SpecialFunctions.shift(a);
      case HYPOT -> Math.hypot(a, b);
      case COSINE_OF -> SpecialFunctions.cosineOf(a, b);
      case ERF -> SpecialFunctions.erf(a);
      case ERFC -> SpecialFunctions.erfc(a);
      case LOG_GAMMA -> SpecialFunctions.logGamma(a);
      case POLYGAMMA -> SpecialFunctions.polygamma(a, b);
      case NORMAL_LOG_CDF -> SpecialFunctions.normalLogCdf(a);
      case NORMAL_RATIO -> SpecialFunctions.normalRatio(a);
      case NORMAL_GAP -> SpecialFunctions.normalGap(a);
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

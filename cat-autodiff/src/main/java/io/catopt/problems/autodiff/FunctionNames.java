package io.catopt.problems.autodiff;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The functions that an expression may call. */
final class FunctionNames {
  /** A function, with the least and the most arguments that it takes. */
  record Callable(int least, int most, Function<List<Real>, Real> body) {}

  private static final Map<String, Callable> FUNCTIONS = new TreeMap<>();

  static {
    ofOne("abs", Real::abs);
    ofOne("sqrt", Real::sqrt);
    ofOne("cbrt", Real::cbrt);
    ofOne("exp", Real::exp);
    ofOne("expm1", Real::expm1);
    ofOne("log", Real::log);
    ofOne("ln", Real::log);
    ofOne("log1p", Real::log1p);
    ofOne("log10", Real::log10);
    ofOne("sin", Real::sin);
    ofOne("cos", Real::cos);
    ofOne("tan", Real::tan);
    ofOne("asin", Real::asin);
    ofOne("acos", Real::acos);
    ofOne("atan", Real::atan);
    ofOne("sinh", Real::sinh);
    ofOne("cosh", Real::cosh);
    ofOne("tanh", Real::tanh);
    ofOne("softplus", Real::softplus);
    ofOne("sigmoid", Real::sigmoid);
    ofTwo("pow", Real::pow);
    ofTwo("atan2", Real::atan2);
    ofSeveral("min", Real::min);
    ofSeveral("max", Real::max);
  }

  /** Without a bracket these are mistakes, as in {@code exp^x}. Other functions' names are free. */
  private static final Set<String> RESERVED = Set.copyOf(FUNCTIONS.keySet());

  static {
    ofOne("log2", Real::log2);
    ofOne("erf", Real::erf);
    ofOne("erfc", Real::erfc);
    ofOne("lgamma", Real::lgamma);
    ofOne("normcdf", x -> x.times(-Math.sqrt(0.5)).erfc().times(0.5));
    ofOne("normlogcdf", Real::normalLogCdf);
    ofOne("gamma", FunctionNames::gamma);
    ofOne("lfactorial", n -> n.plus(1).lgamma());
    ofTwo("lbeta", (a, b) -> a.lgamma().plus(b.lgamma()).minus(a.plus(b).lgamma()));
    FUNCTIONS.put("ifelse", new Callable(3, 3, FunctionNames::ifElse));
    ofSeveral("hypot", Real::hypot);
    FUNCTIONS.put(
        "logsumexp",
        new Callable(1, Integer.MAX_VALUE, terms -> Real.logSumExp(terms.toArray(Real[]::new))));
  }

  /** What other languages call the functions, in lower case and without underscores. */
  private static final Map<String, String> ALIASES =
      Map.ofEntries(
          Map.entry("fabs", "abs"),
          Map.entry("arcsin", "asin"),
          Map.entry("arccos", "acos"),
          Map.entry("arctan", "atan"),
          Map.entry("arctan2", "atan2"),
          Map.entry("power", "pow"),
          Map.entry("minimum", "min"),
          Map.entry("maximum", "max"),
          Map.entry("expit", "sigmoid"),
          Map.entry("plogis", "sigmoid"),
          Map.entry("where", "ifelse"),
          Map.entry("betaln", "lbeta"),
          Map.entry("logistic", "sigmoid"),
          Map.entry("gammaln", "lgamma"),
          Map.entry("loggamma", "lgamma"),
          Map.entry("lngamma", "lgamma"),
          Map.entry("ndtr", "normcdf"),
          Map.entry("pnorm", "normcdf"),
          Map.entry("logcdf", "normlogcdf"),
          Map.entry("logndtr", "normlogcdf"),
          Map.entry("lognormcdf", "normlogcdf"),
          Map.entry("normallogcdf", "normlogcdf"),
          Map.entry("logphi", "normlogcdf"),
          Map.entry("lse", "logsumexp"),
          Map.entry("logaddexp", "logsumexp"));

  private FunctionNames() {}

  /** Left of 0, Γ has the sign of sin πx. */
  private static Real gamma(Real x) {
    Real size = x.lgamma().exp();
    Real signed = Real.ifLess(x.times(Math.PI).sin(), Real.ZERO, size.negate(), size);
    return Real.ifLess(x, Real.ZERO, signed, size);
  }

  /** Any condition but 0 holds. A comparison with 0 itself would be a tie, which is slow. */
  private static Real ifElse(List<Real> arguments) {
    return Real.ifLess(
        Real.of(Double.MIN_NORMAL), arguments.get(0).square(), arguments.get(1), arguments.get(2));
  }

  private static void ofOne(String name, UnaryOperator<Real> function) {
    FUNCTIONS.put(name, new Callable(1, 1, arguments -> function.apply(arguments.get(0))));
  }

  private static void ofTwo(String name, BinaryOperator<Real> function) {
    FUNCTIONS.put(
        name, new Callable(2, 2, arguments -> function.apply(arguments.get(0), arguments.get(1))));
  }

  private static void ofSeveral(String name, BinaryOperator<Real> function) {
    FUNCTIONS.put(
        name,
        new Callable(
            2, Integer.MAX_VALUE, arguments -> arguments.stream().reduce(function).orElseThrow()));
  }

  static Optional<Callable> find(String word) {
    String name = word.toLowerCase(Locale.ROOT).replace("_", "");
    return Optional.ofNullable(FUNCTIONS.get(ALIASES.getOrDefault(name, name)));
  }

  static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  static List<String> all() {
    return List.copyOf(FUNCTIONS.keySet());
  }
}

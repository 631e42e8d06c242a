package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The grammar of {@link TextFunction}, by recursive descent. */
final class TextParser {
  private static final int MAX_NESTING = 100;
  private static final int SHOWN_EACH_SIDE = 50;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Map<String, UnaryOperator<Real>> OF_ONE =
      Map.ofEntries(
          Map.entry("abs", Real::abs),
          Map.entry("sqrt", Real::sqrt),
          Map.entry("cbrt", Real::cbrt),
          Map.entry("exp", Real::exp),
          Map.entry("expm1", Real::expm1),
          Map.entry("log", Real::log),
          Map.entry("log1p", Real::log1p),
          Map.entry("log10", Real::log10),
          Map.entry("sin", Real::sin),
          Map.entry("cos", Real::cos),
          Map.entry("tan", Real::tan),
          Map.entry("asin", Real::asin),
          Map.entry("acos", Real::acos),
          Map.entry("atan", Real::atan),
          Map.entry("sinh", Real::sinh),
          Map.entry("cosh", Real::cosh),
          Map.entry("tanh", Real::tanh),
          Map.entry("ln", Real::log),
          Map.entry("softplus", Real::softplus),
          Map.entry("sigmoid", Real::sigmoid));
  private static final Map<String, java.util.function.BinaryOperator<Real>> OF_TWO =
      Map.of("min", Real::min, "max", Real::max, "pow", Real::pow, "atan2", Real::atan2);

  private final String text;
  private final Function<String, Real> variables;
  private int position;
  private int nesting;

  TextParser(String text, Function<String, Real> variables) {
    // As it comes when pasted from a paper or a chat.
    this.text =
        text.replace('−', '-').replace('×', '*').replace('·', '*').replaceAll("[\\h\\v]", " ");
    this.variables = variables;
  }

  Real parse() {
    Real result = sum();
    if (position < text.length()) {
      throw error(
          text.charAt(position) == ')'
              ? "this ')' closes nothing"
              : text.charAt(position) == '['
                  ? "variables have no indices; name them x1, x2, ..."
                  : "expected an operator; write products with *");
    }
    return result;
  }

  private boolean accept(String symbol) {
    while (text.startsWith(" ", position)) {
      position++;
    }
    boolean seen = text.startsWith(symbol, position);
    position += seen ? symbol.length() : 0;
    return seen;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw error("expected '" + symbol + "'");
    }
  }

  private Real sum() {
    Real sum = product();
    while (true) {
      boolean adds = accept("+");
      if (!adds && !accept("-")) {
        return sum;
      }
      sum = adds ? sum.plus(product()) : sum.minus(product());
    }
  }

  private Real product() {
    Real product = signed();
    while (true) {
      boolean multiplies = accept("*");
      if (!multiplies && !accept("/")) {
        return product;
      }
      product = multiplies ? product.times(signed()) : product.dividedBy(signed());
    }
  }

  /** Every recursion passes through here. */
  private Real signed() {
    if (++nesting > MAX_NESTING) {
      throw error("the expression is nested deeper than the limit of " + MAX_NESTING);
    }
    Real result = accept("-") ? signed().negate() : accept("+") ? signed() : power();
    nesting--;
    return result;
  }

  private Real power() {
    Real base = primary();
    return accept("^") || accept("**") ? base.pow(signed()) : base;
  }

  private Real primary() {
    if (accept("(")) {
      Real inner = sum();
      expect(")");
      return inner;
    }
    Matcher number = NUMBER.matcher(text).region(position, text.length());
    Matcher name = NAME.matcher(text).region(position, text.length());
    if (number.lookingAt()) {
      position = number.end();
      return Real.of(Double.parseDouble(number.group()));
    }
    if (!name.lookingAt()) {
      throw error("expected a number, a name or '('");
    }
    position = name.end();
    String word = name.group();
    if (OF_ONE.containsKey(word) || OF_TWO.containsKey(word)) {
      return call(word);
    }
    if (accept("(")) {
      position = name.start();
      throw error(
          String.valueOf(
              Names.unknown(
                      "function",
                      word,
                      Stream.concat(OF_ONE.keySet().stream(), OF_TWO.keySet().stream())
                          .sorted()
                          .toList())
                  .getMessage()));
    }
    return word.equals("pi") || word.equals("π") ? Real.of(Math.PI) : variables.apply(word);
  }

  private Real call(String function) {
    expect("(");
    Real result = sum();
    if (OF_TWO.containsKey(function)) {
      expect(",");
      result = OF_TWO.get(function).apply(result, sum());
    }
    expect(")");
    return OF_ONE.getOrDefault(function, UnaryOperator.identity()).apply(result);
  }

  private InputException error(String message) {
    int from = Math.max(0, position - SHOWN_EACH_SIDE);
    return new InputException(
        "at character "
            + (position + 1)
            + " of the expression: "
            + message
            + "\n  "
            + text.substring(from, Math.min(text.length(), position + SHOWN_EACH_SIDE))
            + "\n  "
            + " ".repeat(position - from)
            + "^");
  }
}

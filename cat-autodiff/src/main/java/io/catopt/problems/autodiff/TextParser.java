package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The grammar of {@link TextFunction}, by recursive descent. */
final class TextParser {
  private static final int MAX_NESTING = 100;
  private static final int SHOWN_EACH_SIDE = 50;
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";
  private static final String PRODUCT_HINT = "write products with *";
  private static final String INDEX_HINT = "variables have no indices; name them x1, x2, ...";

  private final String text;
  private final List<String> columns;
  private final Function<String, Real> values;
  private int position;
  private int nesting;

  /** {@code values} is asked for each variable and each column that the text names. */
  TextParser(String text, List<String> columns, Function<String, Real> values) {
    this.text = Notation.plain(text);
    this.columns = columns;
    this.values = values;
  }

  Real parse() {
    Real result = comparison();
    if (position < text.length()) {
      throw error(
          CLOSING.indexOf(next()) >= 0 ? "this '" + next() + "' closes nothing" : afterOperand());
    }
    return result;
  }

  /** Returns the next character that is no space, or a space at the end. */
  private char next() {
    while (text.startsWith(" ", position)) {
      position++;
    }
    return position < text.length() ? text.charAt(position) : ' ';
  }

  private boolean accept(String symbol) {
    next();
    boolean seen = text.startsWith(symbol, position);
    position += seen ? symbol.length() : 0;
    return seen;
  }

  /** Returns the text that a pattern matches here, and moves past it; empty if it does not. */
  private String take(Pattern pattern) {
    next();
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return "";
    }
    position = matcher.end();
    return matcher.group();
  }

  private void expect(char symbol) {
    if (!accept(String.valueOf(symbol))) {
      boolean ended = next() == ' ' || CLOSING.indexOf(next()) >= 0;
      throw error(ended ? "expected '" + symbol + "'" : afterOperand());
    }
  }

  /** Says what is wrong with something other than an operator after an operand. */
  private String afterOperand() {
    return switch (next()) {
      case '[', '{' -> INDEX_HINT + "; " + PRODUCT_HINT;
      case ',' -> "a comma only separates a function's arguments; write decimals with a point";
      case ';' -> "write one expression, with commas between a function's arguments";
      case '.' -> "a name has no points; write _ for the spaces and signs in a column's name";
      default -> Notation.hint(next(), "expected an operator; " + PRODUCT_HINT);
    };
  }

  /** A comparison is 1 where it holds, and otherwise 0. */
  private Real comparison() {
    Real left = sum();
    String relation = take(Notation.RELATION);
    if (relation.isEmpty()) {
      return left;
    }
    Real right = sum();
    if (!take(Notation.RELATION).isEmpty()) {
      throw error("comparisons cannot be chained; write (a < b)*(b < c)");
    }
    Real one = Real.of(1);
    Real less = Real.ifLess(left, right, one, Real.ZERO);
    Real greater = Real.ifLess(right, left, one, Real.ZERO);
    return switch (relation) {
      case "<" -> less;
      case ">" -> greater;
      case "<=", "≤" -> one.minus(greater);
      case ">=", "≥" -> one.minus(less);
      case "==" -> one.minus(less).minus(greater);
      default -> less.plus(greater);
    };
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
      boolean multiplies = accept("*") || accept(".*");
      if (!multiplies && !accept("/") && !accept("./")) {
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
    Real base = accept("√") ? primary().sqrt() : primary();
    if (next() > '~') {
      String raised = take(Notation.SUPERSCRIPT);
      if (!raised.isEmpty()) {
        return base.pow(Notation.exponent(raised));
      }
    }
    return accept("^") || accept("**") || accept(".^") ? base.pow(signed()) : base;
  }

  private Real primary() {
    int bracket = OPENING.indexOf(next());
    if (bracket >= 0) {
      position++;
      Real inner = comparison();
      expect(CLOSING.charAt(bracket));
      return inner;
    }
    String number = take(Notation.NUMBER);
    if (!number.isEmpty()) {
      return Real.of(Double.parseDouble(number));
    }
    int start = position;
    boolean qualified = !take(Notation.LIBRARY).isEmpty();
    String word = take(Notation.NAME);
    if (word.isEmpty()) {
      throw error(Notation.hint(next(), "expected a number, a name or '('"));
    }
    if (next() == '('
        || (next() == '[' && !columns.contains(word) && FunctionNames.find(word).isPresent())) {
      return call(word, start);
    }
    if (qualified && word.equalsIgnoreCase("e")) {
      return Real.of(Math.E);
    }
    if (Notation.isPi(word)) {
      if (!qualified && columns.contains(word)) {
        position = start;
        throw error(
            word + " is both a column and the constant; rename the column, or write Math.PI");
      }
      return Real.of(Math.PI);
    }
    boolean wantsBracket = qualified || FunctionNames.isReserved(word);
    if (wantsBracket && !columns.contains(word)) {
      throw error("expected '('; write " + word + "(x), and " + word + "(x)^2 for its square");
    }
    return values.apply(word);
  }

  private Real call(String word, int start) {
    Optional<FunctionNames.Callable> found = FunctionNames.find(word);
    if (found.isEmpty()) {
      position = start;
      if (word.equalsIgnoreCase("sum")) {
        throw error("write the term alone; --data sums it over the rows of a table");
      }
      throw error(
          word.length() == 1 || Notation.isPi(word) || columns.contains(word)
              ? "unknown function '" + word + "'; " + PRODUCT_HINT + "; " + INDEX_HINT
              : String.valueOf(Names.unknown("function", word, FunctionNames.all()).getMessage()));
    }
    FunctionNames.Callable function = found.get();
    char closing = CLOSING.charAt(OPENING.indexOf(next()));
    position++;
    List<Real> arguments = new ArrayList<>(List.of(comparison()));
    while (arguments.size() < function.least() || next() == ',') {
      if (arguments.size() == function.most()) {
        throw error(
            "expected '"
                + closing
                + "': "
                + word
                + " takes "
                + List.of("one argument", "two arguments", "three arguments")
                    .get(function.most() - 1)
                + ", and decimals are written with a point");
      }
      expect(',');
      arguments.add(comparison());
    }
    expect(closing);
    return function.body().apply(arguments);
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

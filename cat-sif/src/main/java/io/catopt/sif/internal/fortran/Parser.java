package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over one statement. As in fixed-form Fortran, blanks and letter case mean nothing. */
final class Parser {
  static final int MAX_LENGTH = 5000;
  private static final int MAX_NESTING = 60;

  /** A point that starts an operator, as in 1.EQ.2, is not the number's. */
  private static final Pattern NUMBER =
      Pattern.compile("(\\d+(\\.(?![A-Z]+\\.)\\d*)?|\\.\\d+)([ED][-+]?\\d+)?");

  private static final Pattern QUOTED = Pattern.compile("('[^']*+')++");
  private static final List<List<String>> LOGICAL_LEVELS =
      List.of(List.of(".EQV.", ".NEQV."), List.of(".OR."), List.of(".AND."));
  private static final List<String> RELATIONS =
      List.of(".LE.", ".LT.", ".GE.", ".GT.", ".EQ.", ".NE.");
  private static final List<String> RELATION_SYMBOLS = List.of("<=", "<", ">=", ">", "==", "/=");

  private final String text;
  private int position;
  private int nesting;

  Parser(String source) {
    // Text is only ever printed, so what it says is dropped.
    text =
        QUOTED
            .matcher(source)
            .replaceAll("''")
            .replace(" ", "")
            .replace("\t", "")
            .toUpperCase(Locale.ROOT);
    if (text.length() > MAX_LENGTH) {
      throw new InputException(
          "the statement is longer than the limit of " + MAX_LENGTH + " characters");
    }
  }

  String rest() {
    return text.substring(position);
  }

  boolean atEnd() {
    return position == text.length();
  }

  boolean sees(String word) {
    return text.startsWith(word, position);
  }

  boolean seesDigit() {
    return !atEnd() && text.charAt(position) >= '0' && text.charAt(position) <= '9';
  }

  boolean seesName() {
    return !atEnd() && text.charAt(position) >= 'A' && text.charAt(position) <= 'Z';
  }

  boolean accept(String word) {
    boolean seen = sees(word);
    position += seen ? word.length() : 0;
    return seen;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw unexpected("'" + word + "'");
    }
  }

  void expectEnd() {
    if (!atEnd()) {
      throw unexpected("the end of the statement");
    }
  }

  InputException unexpected(String wanted) {
    return new InputException(
        "expected "
            + wanted
            + (atEnd()
                ? " at the end of '" + text.substring(Math.max(0, position - 30))
                : " at '" + text.substring(position, Math.min(text.length(), position + 30)))
            + "'");
  }

  String name() {
    if (!seesName()) {
      throw unexpected("a name");
    }
    int start = position;
    while (seesName() || seesDigit() || sees("_")) {
      position++;
    }
    return text.substring(start, position);
  }

  int label() {
    int start = position;
    while (seesDigit() && position - start < 5) {
      position++;
    }
    if (start == position) {
      throw unexpected("a label");
    }
    return Integer.parseInt(text.substring(start, position));
  }

  /** Reads items with commas between. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  /** Reads such items, or none, in parentheses. */
  <T> List<T> parenthesised(Supplier<T> item) {
    expect("(");
    List<T> items = sees(")") ? List.of() : nested(() -> list(item));
    expect(")");
    return items;
  }

  <T> T nested(Supplier<T> inner) {
    if (++nesting > MAX_NESTING) {
      throw new InputException("the expression is nested deeper than the limit of " + MAX_NESTING);
    }
    T result = inner.get();
    nesting--;
    return result;
  }

  /** Returns whether the rest is {@code name = value} or {@code name(...) = value}. */
  boolean seesAssignment() {
    int depth = 0;
    boolean closed = false;
    boolean assigns = false;
    for (int i = position; i < text.length(); i++) {
      char c = text.charAt(i);
      if (depth == 0 && (c == ',' || c == ':' || (!assigns && c != '=' && (closed || c == '/')))) {
        return false;
      }
      assigns |= depth == 0 && c == '=';
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      closed |= c == ')' && depth == 0;
    }
    return assigns;
  }

  /** Reads an argument of a CALL, which may be a message. */
  Expression argument() {
    return accept("''") ? new Expression.Literal(Double.NaN, ValueType.REAL) : expression();
  }

  Expression expression() {
    return logical(0);
  }

  private Expression logical(int level) {
    if (level < LOGICAL_LEVELS.size()) {
      return chain(logical(level + 1), LOGICAL_LEVELS.get(level), () -> logical(level + 1));
    }
    if (accept(".NOT.")) {
      return new Expression.Operation(".NOT.", List.of(nested(() -> logical(level))));
    }
    Expression left = sum();
    for (int k = 0; k < RELATIONS.size(); k++) {
      if (accept(RELATIONS.get(k)) || accept(RELATION_SYMBOLS.get(k))) {
        return new Expression.Operation(RELATIONS.get(k), List.of(left, sum()));
      }
    }
    return left;
  }

  private Expression chain(Expression first, List<String> operators, Supplier<Expression> operand) {
    Expression result = first;
    for (int k = 0; k < operators.size() && !sees("/="); k++) {
      if (accept(operators.get(k))) {
        result = new Expression.Operation(operators.get(k), List.of(result, operand.get()));
        k = -1;
      }
    }
    return result;
  }

  private Expression sum() {
    return chain(signed(this::product), List.of("+", "-"), () -> signed(this::product));
  }

  private Expression product() {
    return chain(power(), List.of("*", "/"), () -> signed(this::power));
  }

  /** A sign straight after an operator is not standard, but every compiler takes it. */
  Expression signed(Supplier<Expression> operand) {
    if (accept("-")) {
      return new Expression.Operation("-", List.of(nested(() -> signed(operand))));
    }
    return accept("+") ? nested(() -> signed(operand)) : operand.get();
  }

  private Expression power() {
    Expression base = primary();
    return accept("**")
        ? new Expression.Operation("**", List.of(base, nested(() -> signed(this::power))))
        : base;
  }

  Expression primary() {
    if (seesName()) {
      String name = name();
      return sees("(")
          ? new Expression.Call(name, parenthesised(this::expression))
          : new Expression.Variable(name);
    }
    if (accept("(")) {
      // Kept as an operation, because (X) as an argument is a copy of X.
      Expression inner = new Expression.Operation("()", List.of(nested(this::expression)));
      expect(")");
      return inner;
    }
    boolean truth = accept(".TRUE.");
    if (truth || accept(".FALSE.")) {
      return new Expression.Literal(truth ? 1 : 0, ValueType.LOGICAL);
    }
    Matcher number = NUMBER.matcher(text).region(position, text.length());
    if (!number.lookingAt()) {
      throw unexpected("a number, a name or '('");
    }
    position = number.end();
    return new Expression.Literal(
        Double.parseDouble(number.group().replace('D', 'E')),
        number.group(2) == null && number.group(3) == null && number.group().charAt(0) != '.'
            ? ValueType.INTEGER
            : ValueType.REAL);
  }
}

package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a SIF file, in fixed columns. */
record Card(SourceLine line, String text) {
  private static final int[] STARTS = {1, 4, 14, 24, 39, 49};
  private static final int[] ENDS = {3, 14, 24, 36, 49, 61};
  private static final int EXPRESSION_END = 65;
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[EeDd]([-+]?\\d+)|([-+]\\d+))?");

  /** Lays strings out in their fields, as free format does. */
  static Card of(SourceLine line, List<String> strings, boolean fourthIsExpression) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < Math.min(strings.size(), STARTS.length); k++) {
      int width = (k == 3 && fourthIsExpression ? EXPRESSION_END : ENDS[k]) - STARTS[k];
      text.append(" ".repeat(Math.max(0, STARTS[k] - text.length())))
          .append(strings.get(k), 0, Math.min(width, strings.get(k).length()));
    }
    return new Card(line, text.toString());
  }

  boolean isIndicator() {
    return text.charAt(0) != ' ';
  }

  /** Returns an indicator card's keyword. */
  String keyword() {
    return columns(0, STARTS[2]).toUpperCase(Locale.ROOT);
  }

  String code() {
    return field(1).toUpperCase(Locale.ROOT);
  }

  /** Returns field 1 to 6. A $ at the start of field 3 or 5 makes the rest a comment. */
  String field(int number) {
    boolean comment =
        (number >= 3 && columns(STARTS[2], ENDS[2]).startsWith("$"))
            || (number >= 5 && columns(ENDS[3], ENDS[4]).startsWith("$"));
    return comment ? "" : columns(STARTS[number - 1], ENDS[number - 1]);
  }

  /** Returns a field as the name of a variable, group or element, in which leading blanks count. */
  String name(int number) {
    String bare = field(number);
    return bare.isEmpty()
        ? bare
        : text.substring(STARTS[number - 1], text.indexOf(bare, STARTS[number - 1])) + bare;
  }

  /** Returns field 7, which holds a Fortran expression. */
  String expression() {
    int comment = text.indexOf('$', STARTS[3]);
    return columns(STARTS[3], comment < 0 ? EXPRESSION_END : Math.min(comment, EXPRESSION_END));
  }

  /** Returns field 4 or 6 as Fortran reads it: blanks do not count, and nothing at all is 0. */
  double number(int number) {
    String digits = field(number).replace(" ", "");
    digits = digits.contains("$") ? digits.substring(0, digits.indexOf('$')) : digits;
    return digits.isEmpty()
        ? 0
        : parseNumber(digits)
            .orElseThrow(
                () ->
                    new InputException(
                        "'"
                            + field(number)
                            + "' in columns "
                            + (STARTS[number - 1] + 1)
                            + " to "
                            + ENDS[number - 1]
                            + " is not a number"));
  }

  static OptionalDouble parseNumber(String digits) {
    Matcher match = NUMBER.matcher(digits);
    if (!match.matches()) {
      return OptionalDouble.empty();
    }
    String exponent = match.group(2) != null ? match.group(2) : match.group(3);
    return OptionalDouble.of(
        Double.parseDouble(exponent == null ? digits : match.group(1) + "e" + exponent));
  }

  InputException unknownCode(String section) {
    return new InputException(
        "'" + code() + "' in columns 2 and 3 is not a card of the " + section + " section");
  }

  private String columns(int from, int to) {
    return from >= text.length() ? "" : text.substring(from, Math.min(to, text.length())).strip();
  }
}

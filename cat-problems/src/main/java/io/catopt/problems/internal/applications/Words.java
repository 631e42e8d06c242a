package io.catopt.problems.internal.applications;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import io.catopt.problems.internal.text.Packed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Consumer;

/** The words of one line of a file. */
record Words(SourceLine line, List<String> words) {
  private static final int MOST_QUOTED = 40;

  /** Returns the lines that hold something. A {@code #} starts a comment. */
  static List<Words> read(Path file) {
    List<Words> found = new ArrayList<>();
    forEach(file.toString(), Packed.read(file), found::add);
    if (found.isEmpty()) {
      throw new InputException(file + " is empty");
    }
    return found;
  }

  /** Takes those lines one at a time, from the text of a file with this name. */
  static void forEach(String name, String contents, Consumer<Words> action) {
    Iterator<String> lines = contents.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String text = lines.next();
      int comment = text.indexOf('#');
      StringTokenizer tokens =
          new StringTokenizer(comment < 0 ? text : text.substring(0, comment), " \t\f\u00A0");
      List<String> words = new ArrayList<>();
      while (tokens.hasMoreTokens()) {
        words.add(tokens.nextToken());
      }
      if (!words.isEmpty()) {
        action.accept(new Words(new SourceLine(name, number), words));
      }
    }
  }

  void requireWords(int count, String what) {
    if (words.size() != count) {
      throw line.error(
          "%s takes %s words, but the line has %s".formatted(what, count, words.size()));
    }
  }

  /** Returns a word in quotation marks, and cut if it is long. */
  String quoted(int place) {
    String word = words.get(place);
    return "'"
        + (word.length() > MOST_QUOTED ? word.substring(0, MOST_QUOTED) + "..." : word)
        + "'";
  }

  double number(int place) {
    double value = decimal(words.get(place));
    if (!Double.isFinite(value)) {
      throw line.error(quoted(place) + " is not a finite number");
    }
    return value;
  }

  /** Returns NaN for any other word, such as 1f or 0x1p3, which Java alone would take. */
  private static double decimal(String word) {
    for (int k = 0; k < word.length(); k++) {
      char c = word.charAt(k);
      if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  double[] numbers(int from, int count) {
    double[] numbers = new double[count];
    for (int k = 0; k < count; k++) {
      numbers[k] = number(from + k);
    }
    return numbers;
  }

  /** Returns a whole number from 0 up to, but without, a limit. */
  long index(int place, long limit, String what) {
    try {
      long index = Long.parseLong(words.get(place));
      if (index >= 0 && index < limit) {
        return index;
      }
    } catch (NumberFormatException e) {
      throw line.error("%s must be a whole number, but is %s".formatted(what, quoted(place)));
    }
    throw line.error(
        "%s must be from 0 to %s, but is %s".formatted(what, limit - 1, quoted(place)));
  }
}

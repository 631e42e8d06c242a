package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Spec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code --lower} and {@code --upper}. */
final class BoundsText {
  private BoundsText() {}

  /**
   * Returns one side: from {@code x=0,y=1}, a number for each variable or one for all, or a file.
   */
  static double[] read(
      String flag, @Nullable String text, List<String> names, int dimension, double none) {
    double[] side = new double[dimension];
    Arrays.fill(side, none);
    if (text != null && text.contains("=") && !Files.exists(TextFile.path(text))) {
      if (names.isEmpty()) {
        throw new InputException(
            "this problem's variables have no names, so give " + flag + " as numbers");
      }
      Spec.parse(flag + ":" + text)
          .values()
          .forEach(
              (name, number) -> {
                if (!names.contains(name)) {
                  throw new InputException(
                      flag + ": " + Names.unknown("variable", name, names).getMessage());
                }
                side[names.indexOf(name)] = number(flag + " of " + name, number);
              });
    } else if (text != null) {
      double[] given =
          Files.isRegularFile(TextFile.path(text))
              ? column(flag, TextFile.path(text))
              : Stream.of(text.split(",", -1))
                  .mapToDouble(number -> number(flag, number))
                  .toArray();
      if (given.length != 1 && given.length != dimension) {
        throw new InputException(
            flag + " has " + given.length + " numbers, but there are " + dimension + " variables");
      }
      Arrays.setAll(side, i -> given[i % given.length]);
    }
    return side;
  }

  private static double[] column(String flag, Path file) {
    if (Pattern.compile("(?i)\\binf(inity)?\\b").matcher(TextFile.read(file)).find()) {
      throw new InputException(
          flag + " " + file + ": in a file, write no bound as a number of size 1e20 or more");
    }
    return Arrays.stream(StartingPoint.read(file.toString()))
        .map(bound -> Math.abs(bound) >= 1e20 ? bound * Double.POSITIVE_INFINITY : bound)
        .toArray();
  }

  private static double number(String what, String written) {
    String text = written.strip().replace('−', '-').replace('–', '-');
    try {
      return Double.parseDouble(
          text.replaceFirst("(?i)(inf(inity)?|∞)$", "Infinity").replaceFirst("(?i)^nan$", "NaN"));
    } catch (NumberFormatException e) {
      throw new InputException(what + " is '" + written + "', which is no number, inf or file", e);
    }
  }
}

package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import io.catopt.api.provider.Spec;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Expands {@code 1..60}. */
public final class Ranges {
  static final int MOST = 1_000_000;
  private static final Pattern RANGE = Pattern.compile("(-?\\d+)\\s*\\.\\.\\s*(-?\\d+)");

  private Ranges() {}

  static List<String> expand(String value) {
    Matcher range = RANGE.matcher(value);
    if (!range.matches() && value.matches("-?[\\d.]*\\d\\.\\.-?\\d[\\d.]*")) {
      throw new InputException(
          "the range " + value + " is not of whole numbers; list the values instead");
    }
    if (!range.matches()) {
      return List.of(value);
    }
    BigInteger first = new BigInteger(range.group(1));
    double count = new BigInteger(range.group(2)).subtract(first).doubleValue() + 1;
    if (count < 1) {
      throw new InputException("the range " + value + " must ascend");
    }
    requireFew(count, "the range " + value);
    return IntStream.range(0, (int) count)
        .mapToObj(k -> first.add(BigInteger.valueOf(k)).toString())
        .toList();
  }

  static void requireFew(double runs, String cause) {
    if (runs > MOST) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s makes %,.0f runs, and the limit on runs is %,d in one command",
              cause,
              runs,
              MOST));
    }
  }

  /** Returns the spec at every combination of the values, the last key varying fastest. */
  static List<Spec> grid(Spec base, Map<String, List<String>> values) {
    requireFew(count(values), base.name());
    List<Spec> specs = List.of(base);
    for (Map.Entry<String, List<String>> key : values.entrySet()) {
      specs =
          specs.stream()
              .flatMap(spec -> key.getValue().stream().map(value -> spec.with(key.getKey(), value)))
              .toList();
    }
    return specs;
  }

  /** Returns the spec at every combination of its ranges. */
  public static List<Spec> expand(Spec spec) {
    return grid(spec, of(spec));
  }

  static double count(Map<String, List<String>> values) {
    return values.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
  }

  /** Returns the values of each of a spec's keys. */
  static Map<String, List<String>> of(Spec spec) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    spec.values().forEach((key, value) -> values.put(key, expand(value)));
    return values;
  }
}

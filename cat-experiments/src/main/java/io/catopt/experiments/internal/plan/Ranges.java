package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import io.catopt.api.provider.Spec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Expands {@code 1..60}. */
final class Ranges {
  static final int MOST = 1_000_000;
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})\\s*\\.\\.\\s*(-?\\d{1,9})");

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
    int first = Integer.parseInt(range.group(1));
    int last = Integer.parseInt(range.group(2));
    if (last < first || last - first >= MOST) {
      throw new InputException(
          "the range " + value + " must ascend, and hold at most " + MOST + " values");
    }
    return IntStream.rangeClosed(first, last).mapToObj(Integer::toString).toList();
  }

  /** Returns the spec at every combination of the values, the last key varying fastest. */
  static List<Spec> grid(Spec base, Map<String, List<String>> values) {
    if (values.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST) {
      throw new InputException(base.name() + " would have more than " + MOST + " combinations");
    }
    List<Spec> specs = List.of(base);
    for (Map.Entry<String, List<String>> key : values.entrySet()) {
      specs =
          specs.stream()
              .flatMap(spec -> key.getValue().stream().map(value -> spec.with(key.getKey(), value)))
              .toList();
    }
    return specs;
  }

  static List<Spec> expand(Spec spec) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    spec.values().forEach((key, value) -> values.put(key, expand(value)));
    return grid(spec, values);
  }
}

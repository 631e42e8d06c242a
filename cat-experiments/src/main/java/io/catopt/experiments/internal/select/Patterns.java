package io.catopt.experiments.internal.select;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Spec;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks solvers or problems by what a user wrote. */
public final class Patterns {
  private Patterns() {}

  /**
   * Returns the labels that a pattern means, in any letter case: the one that it equals; else those
   * that it matches, where * is any text and ? any character; else those with its name and its
   * keys.
   */
  public static List<String> matching(String pattern, List<String> labels) {
    Pattern glob =
        Pattern.compile(
            Pattern.quote(pattern.strip()).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    return Stream.<Predicate<String>>of(
            pattern.strip()::equalsIgnoreCase,
            label -> glob.matcher(label).matches(),
            label -> covers(spec(pattern), spec(label)))
        .map(test -> labels.stream().filter(test).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Does the same, and refuses a pattern that means none. */
  public static List<String> required(String kind, String pattern, List<String> labels) {
    List<String> found = matching(pattern, labels);
    if (found.isEmpty()) {
      throw Names.unknown(kind, pattern, labels);
    }
    return found;
  }

  /** Returns a label as a spec. One from outside that is none is all name. */
  public static Spec spec(String label) {
    try {
      return Spec.parse(label);
    } catch (InputException e) {
      return Spec.named(label);
    }
  }

  static boolean covers(Spec wanted, Spec spec) {
    return wanted.name().equalsIgnoreCase(spec.name())
        && wanted.values().entrySet().stream()
            .allMatch(
                key ->
                    spec.values().entrySet().stream()
                        .anyMatch(
                            own ->
                                own.getKey().equalsIgnoreCase(key.getKey())
                                    && same(own.getValue(), key.getValue())));
  }

  private static boolean same(String value, String other) {
    try {
      return value.equalsIgnoreCase(other)
          || Double.parseDouble(value) == Double.parseDouble(other);
    } catch (NumberFormatException e) {
      return false;
    }
  }
}

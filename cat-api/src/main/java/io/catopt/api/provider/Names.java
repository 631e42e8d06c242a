package io.catopt.api.provider;

import io.catopt.api.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Helps with a misspelt name. */
public final class Names {
  private static final int LISTED = 16;
  private static final int SUGGESTED = 3;

  private Names() {}

  /** Returns the error for an unknown name, with the nearest known ones and, if few, all. */
  public static InputException unknown(String kind, String name, Collection<String> known) {
    String message = "unknown " + kind + " '" + name + "'";
    List<String> nearest = nearest(name, known);
    message += nearest.isEmpty() ? "." : "; did you mean " + String.join(" or ", nearest) + "?";
    if (known.size() <= LISTED) {
      message += known.isEmpty() ? " There are none." : " Known: " + String.join(", ", known) + ".";
    }
    return new InputException(message);
  }

  /** Returns the known name of which this one is a slip of the pen, if it is that near to one. */
  public static Optional<String> slipOf(String name, Collection<String> known) {
    return known.contains(name)
        ? Optional.empty()
        : known.stream()
            .filter(other -> distance(name, other) <= Math.min(2, other.length() / 4))
            .findFirst();
  }

  private static List<String> nearest(String name, Collection<String> known) {
    String wanted = name.toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance = other -> distance(wanted, other.toLowerCase(Locale.ROOT));
    int least = known.stream().mapToInt(distance).min().orElse(Integer.MAX_VALUE);
    if (least > Math.max(2, wanted.length() / 2)) {
      return List.of();
    }
    return known.stream()
        .filter(other -> distance.applyAsInt(other) == least)
        .limit(SUGGESTED)
        .toList();
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}

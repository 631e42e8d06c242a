package io.catopt.experiments.internal.io;

import java.util.List;
import java.util.stream.Stream;

/** Lists and counts in messages. */
public final class Words {
  private static final int NAMED = 8;
  private static final int LONGEST_NAME = 80;

  private Words() {}

  /** Returns {@code 1 run} or {@code 2 runs}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the first few distinct names, and how many more there are. */
  public static String some(Stream<String> names) {
    List<String> all = names.distinct().toList();
    return String.join("; ", all.subList(0, Math.min(NAMED, all.size())))
        + (all.size() > NAMED ? "; and " + (all.size() - NAMED) + " more" : "");
  }

  /** Returns {@code a, b and c}. */
  public static String all(List<String> names) {
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** Returns a text's letters and digits with hyphens between, as a part of a file's name. */
  public static String fileName(String text) {
    String plain = text.replaceAll("[^A-Za-z0-9]+", "-");
    return plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
  }

  /** Returns a text on one line, with its middle left out if it is longer than this. */
  public static String shortened(String text, int longest) {
    int[] points = text.replaceAll("\\p{Cntrl}", " ").codePoints().toArray();
    int half = longest / 2;
    return points.length <= longest
        ? new String(points, 0, points.length)
        : new String(points, 0, half - 1) + "…" + new String(points, points.length - half, half);
  }
}

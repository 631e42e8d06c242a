package io.catopt.problems;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Spec;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a list of problems, as typed or as a spreadsheet saves one column. */
final class SuiteText {
  private static final Pattern PINNED =
      Pattern.compile(
          "(.*[^\\s=:])\\s+(\\d{1,9})\\s+([-+]?[\\d.]+(?:[eE][-+]?\\d+)?)((?: +\\S+=[-+\\d.e]+)*)");

  private static final Parameter<Double> NUMBER =
      Parameter.real("each value", 0, Range.atLeast(-Double.MAX_VALUE), "");

  private SuiteText() {}

  static List<Suite.Entry> parse(String source, String text) {
    List<Suite.Entry> entries = new ArrayList<>();
    List<String> lines = Normalizer.normalize(text, Normalizer.Form.NFC).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line =
          lines
              .get(i)
              .replaceAll("[\\h\\u200B]", " ")
              .replaceFirst("^ *[\"“]?#.*| #.*", "")
              .replaceFirst("^ *(?:[-*] )?[\"“']?(.*?)[\"”']?[ ,;]*$", "$1")
              .strip();
      if (!line.isEmpty() && !(entries.isEmpty() && line.matches("(?i)problems?|name|sep=."))) {
        new SourceLine(source, i + 1).blame(() -> add(line, entries));
      }
    }
    if (entries.isEmpty()) {
      throw new InputException(source + " lists no problem; write one on each line");
    }
    return entries;
  }

  private static void add(String line, List<Suite.Entry> entries) {
    Matcher pinned = PINNED.matcher(line);
    if (pinned.matches()) {
      entries.add(
          new Suite.Entry(
              Spec.parse(pinned.group(1)),
              Integer.parseInt(pinned.group(2)),
              NUMBER.parse(pinned.group(3)),
              defaults(pinned.group(4))));
      return;
    }
    // Only a path can hold a space, so a line without one may list several problems.
    boolean hasPath = line.matches("(?i).*([/\\\\]|\\.(sif|csv|txt)).*");
    String tight = line.replaceAll(" *([:=]|\\.\\.) *", "$1").replaceAll(", +(?=[^ ,:]+=)", ",");
    for (String spec :
        hasPath ? List.of(line) : List.of(tight.split("[,;]? +|;|,(?![^,:]*=)", -1))) {
      if (!spec.isEmpty()) {
        entries.add(new Suite.Entry(Spec.parse(spec), -1, Double.NaN, Map.of()));
      }
    }
  }

  private static Map<String, String> defaults(String pairs) {
    Map<String, String> defaults = new LinkedHashMap<>();
    for (String pair : pairs.strip().split(" +", -1)) {
      int split = pair.lastIndexOf('=');
      if (split > 0) {
        defaults.put(
            pair.substring(0, split), Parameter.format(NUMBER.parse(pair.substring(split + 1))));
      }
    }
    return defaults;
  }
}

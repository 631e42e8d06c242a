package io.catopt.experiments.internal.io;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shows the parameters that a paper writes as Greek letters in that way. A spec takes those too.
 */
public final class Symbols {
  private static final Map<String, String> LETTERS =
      Map.of("theta", "θ", "beta", "β", "omega", "ω", "gamma", "γ", "xi", "ξ", "sigma", "σ");
  private static final String KEY = "(" + String.join("|", LETTERS.keySet()) + ")(\\d?)";
  private static final Pattern NAME = Pattern.compile(KEY);
  private static final Pattern SETTING =
      Pattern.compile("([:,]|(?<![^\\s(]))(" + KEY + ")=(?=[\\d.])");

  private Symbols() {}

  /** Returns a key's letter, or else the key. */
  public static String of(String key) {
    Matcher name = NAME.matcher(key);
    return name.matches() ? LETTERS.get(name.group(1)) + name.group(2) : key;
  }

  /** Returns a text in which {@code cat:theta=0,omega=2} reads {@code cat: θ = 0, ω = 2}. */
  public static String typeset(String text) {
    return text.indexOf('=') < 0
        ? text
        : SETTING
            .matcher(text)
            .replaceAll(
                found ->
                    (found.group(1).isEmpty() ? "" : found.group(1) + " ")
                        + of(found.group(2))
                        + " = ");
  }
}

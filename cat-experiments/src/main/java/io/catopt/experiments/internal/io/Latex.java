package io.catopt.experiments.internal.io;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes any text plain text for pdfLaTeX, with no package. */
public final class Latex {
  private static final Map<Integer, String> COMMANDS = new HashMap<>();
  private static final Map<Integer, String> ACCENTS = new HashMap<>();

  static {
    put(
        COMMANDS,
        "\\~^<>|…ßøØæÆłŁ",
        "textbackslash textasciitilde textasciicircum textless textgreater textbar dots ss o O ae"
            + " AE l L",
        name -> "\\" + name + "{}");
    put(
        COMMANDS,
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ∇‖≤≥×÷±·∞√→",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
            + " tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
            + " nabla | le ge times div pm cdot infty surd to",
        name -> "$\\" + name + "$");
    put(
        COMMANDS,
        "−⁻⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃½",
        "- ^- ^0 ^1 ^2 ^3 ^4 ^5 ^6 ^7 ^8 ^9 _0 _1 _2 _3 1/2",
        math -> "$" + math + "$");
    put(
        COMMANDS,
        "[]*–—‘’“”\"`",
        "{[} {]} {*} -- --- ` ' `` '' \\texttt{\\char34} {}`",
        text -> text);
    put(COMMANDS, "#$%&_{}", "# $ % & _ { }", sign -> "\\" + sign);
    put(
        ACCENTS,
        "\u0300\u0301\u0302\u0303\u0308\u030A\u030C\u0327",
        "` ' ^ ~ \" r v c",
        mark -> "\\" + mark);
  }

  private Latex() {}

  private static void put(
      Map<Integer, String> table, String characters, String words, UnaryOperator<String> form) {
    String[] each = words.split(" ", -1);
    for (int k = 0; k < each.length; k++) {
      table.put((int) characters.charAt(k), form.apply(each[k]));
    }
  }

  /** Returns the text escaped. A character that LaTeX's own fonts lack is shown by its number. */
  public static String escape(String text) {
    // Two hyphens, as before an option, would join into a dash.
    return Stream.of(Normalizer.normalize(text, Normalizer.Form.NFC).split("(?<=-)(?=-)", -1))
        .map(part -> part.codePoints().mapToObj(Latex::escape).collect(joining()))
        .collect(joining("{}"));
  }

  private static String escape(int point) {
    String command = COMMANDS.get(point);
    if (command != null) {
      return command;
    }
    if (Character.isISOControl(point) || Character.isSpaceChar(point)) {
      return " ";
    }
    String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
    if (parts.length() == 2
        && parts.charAt(0) < 128
        && Character.isLetter(parts.charAt(0))
        && ACCENTS.containsKey((int) parts.charAt(1))) {
      return ACCENTS.get((int) parts.charAt(1)) + "{" + parts.charAt(0) + "}";
    }
    return point < 128 ? Character.toString(point) : String.format(Locale.ROOT, "(U+%04X)", point);
  }

  /** Does the same, with the middle left out if it would be longer than this many characters. */
  public static String escape(String text, int longest) {
    String shown = text;
    for (int room = longest; room > 4 && width(shown) > longest; room--) {
      shown = Words.shortened(text, room);
    }
    return escape(shown);
  }

  /** Returns whether any of a text's characters would be shown by its number. */
  public static boolean lacksCharacters(String escaped) {
    return escaped.contains("(U+");
  }

  private static int width(String text) {
    return text.codePoints()
        .mapToObj(Latex::escape)
        .mapToInt(form -> form.startsWith("(U+") ? 10 : 1)
        .sum();
  }
}

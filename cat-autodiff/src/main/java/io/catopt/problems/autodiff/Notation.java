package io.catopt.problems.autodiff;

import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The characters of an expression, as it comes when pasted from a paper, a chat or a program. */
final class Notation {
  /** The digits 0 to 9 in order, and then the signs. */
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

  private static final String LOWERED = "0123456789+-";

  /** Unicode counts these as letters, but after a name they are exponents. */
  private static final String RAISED_LETTERS = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ";

  private static final String LETTER = "[\\p{L}_&&[^" + RAISED_LETTERS + "]]";

  static final Pattern NAME = Pattern.compile(LETTER + "[" + LETTER + "\\p{Nd}\\p{Nl}₀-₉]*");
  static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  static final Pattern RELATION = Pattern.compile("[<>=!]=|[<>≤≥≠]");
  static final Pattern SUPERSCRIPT = Pattern.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+");

  /** What other languages put before a function or π. */
  static final Pattern LIBRARY = Pattern.compile("(Math|math|np|numpy|jnp|torch)\\.(?=\\p{L})");

  private static final Set<String> PI = Set.of("pi", "Pi", "PI", "π");

  private Notation() {}

  /** Replaces each look-alike of an operator, a bracket or a space by the plain one. */
  static String plain(String text) {
    StringBuilder plain = new StringBuilder();
    text.replaceAll("\\p{Cf}", "")
        .replaceAll("[\\p{Pd}−]", "-")
        .replaceAll("[×·⋅∙∗•✕]", "*")
        .replaceAll("[÷⁄∕]", "/")
        .replaceAll("[ˆ∧]", "^")
        .replace("𝜋", "π")
        .replaceAll("[\\h\\v]", " ")
        .chars()
        .map(c -> c >= '！' && c <= '～' && !Character.isLetter(c) ? c - '！' + '!' : c)
        .forEach(c -> plain.append((char) c));
    return plain.toString();
  }

  /** Returns every word that could be a name. */
  static Set<String> words(String text) {
    return NAME.matcher(plain(text)).results().map(MatchResult::group).collect(toSet());
  }

  static boolean isPi(String word) {
    return PI.contains(word);
  }

  /** Returns the number that a {@link #SUPERSCRIPT} stands for. */
  static double exponent(String superscript) {
    StringBuilder digits = new StringBuilder();
    superscript.chars().forEach(c -> digits.append(LOWERED.charAt(RAISED.indexOf(c))));
    return Double.parseDouble(digits.toString());
  }

  /** Returns what to write in place of a character that the grammar has no use for here. */
  static String hint(char found, String otherwise) {
    if (RAISED.indexOf(found) >= 0 || RAISED_LETTERS.indexOf(found) >= 0 || found == '⁽') {
      return "write this power with ^";
    }
    return switch (found) {
      case '|' -> "write abs(x) for |x|";
      case '=', '~' ->
          "write only the function to minimise; for a fit y = model, that is (y - model)^2";
      case '\\', '$' -> "LaTeX is not read; write, say, sqrt(x)/2 for \\frac{\\sqrt{x}}{2}";
      case '?' -> "write ifelse(a < b, then, otherwise)";
      case '&' -> "multiply comparisons for 'and', and take their max for 'or'";
      case '!' -> "write gamma(n+1) for n!, and lfactorial(n) for its logarithm";
      case '%' -> "there is no %; write 0.05 for 5%";
      case '"', '\'', '`', '“', '”', '‘', '’' ->
          "quotation marks are no part of an expression; write _ for the spaces and signs in a"
              + " column's name";
      case 'Σ', '∑' -> "write the term alone, and sum it over a table of data";
      default -> otherwise;
    };
  }
}

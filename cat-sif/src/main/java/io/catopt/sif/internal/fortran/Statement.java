package io.catopt.sif.internal.fortran;

import io.catopt.api.internal.text.SourceLine;
import java.util.ArrayList;
import java.util.List;

/**
 * One statement of a fixed-form source, with its continuation lines joined. The label 0 is none.
 */
public record Statement(SourceLine line, int label, String text) {
  private static final int LAST_COLUMN = 72;

  /** Joins raw lines, each given as a statement without a label, and drops the comments. */
  static List<Statement> join(List<Statement> lines) {
    List<Statement> statements = new ArrayList<>();
    for (Statement raw : lines) {
      String text =
          raw.text.indexOf('\t') < 0
              ? raw.text
              : raw.text
                  .replaceFirst("^\t(?=[1-9])", "     ")
                  .replaceFirst("^(\\d*) *\t", "$1      ");
      int remark = text.indexOf('!');
      text =
          text.substring(
              0,
              Math.min(
                  LAST_COLUMN,
                  remark < 0 || remark == 5 ? text.length() : Math.min(remark, text.length())));
      text = text.length() < 6 ? (text + "      ").substring(0, 6) : text;
      if (text.isBlank() || "Cc*".indexOf(text.charAt(0)) >= 0) {
        continue;
      }
      String label = text.substring(0, 5).replace(" ", "");
      boolean continues = text.charAt(5) != ' ' && text.charAt(5) != '0';
      if (!label.chars().allMatch(c -> c >= '0' && c <= '9')
          || (continues && statements.isEmpty())) {
        throw raw.line.error(
            "a Fortran statement starts in column 7, and only a label may stand in columns 1 to 5");
      }
      if (continues) {
        Statement last = statements.remove(statements.size() - 1);
        last.line.blame(() -> new Parser(last.text));
        statements.add(new Statement(last.line, last.label, last.text + text.substring(6).strip()));
      } else {
        statements.add(
            new Statement(
                raw.line, label.isEmpty() ? 0 : Integer.parseInt(label), text.substring(6)));
      }
    }
    return statements;
  }
}

package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The columns of a table beside the names in an expression. Any name that is no column is a
 * variable, so a misspelt column would be fitted in silence if nothing looked for it.
 */
record ColumnNames(List<String> all, List<String> used) {
  /** Returns the unused column that a variable's name may have been meant for. */
  Optional<String> resembling(String variable) {
    String name = folded(variable);
    return all.stream()
        .filter(column -> !used.contains(column))
        .filter(
            column ->
                folded(column).replace("_", "").equals(name.replace("_", ""))
                    || folded(column).startsWith(name + "_")
                    || Names.slipOf(name, List.of(folded(column))).isPresent())
        .findFirst();
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }

  /** Refuses variables that look like columns, where nothing else shows that they are meant. */
  void refuseLookalikes(List<String> variables) {
    for (String variable : variables) {
      Optional<String> column = resembling(variable);
      if (column.isPresent()) {
        throw new InputException(
            "the data have no column %s; did you mean %s? If %s is a variable, give its start by name"
                .formatted(variable, column.get(), variable));
      }
    }
  }

  /** Returns a sentence that lists the columns, to end a message; nothing if there are none. */
  String listed() {
    int shown = Math.min(all.size(), 20);
    return all.isEmpty()
        ? ""
        : ". The columns are "
            + String.join(", ", all.subList(0, shown))
            + (shown < all.size() ? ", ..." : "");
  }
}

package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import io.catopt.api.provider.Names;
import io.catopt.sif.internal.fortran.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A SIF file sorted into its data part, its element and group parts, and the Fortran between. */
final class Deck {
  private static final Set<String> INDICATORS =
      Set.of(
          "VARIABLES",
          "COLUMNS",
          "GROUPS",
          "ROWS",
          "CONSTRAINTS",
          "CONSTANTS",
          "RHS",
          "RHS'",
          "RANGES",
          "BOUNDS",
          "START POINT",
          "QUADRATIC",
          "HESSIAN",
          "QUADS",
          "QUADOBJ",
          "QSECTION",
          "QMATRIX",
          "ELEMENT TYPE",
          "ELEMENT USES",
          "GROUP TYPE",
          "GROUP USES",
          "OBJECT BOUND",
          "TEMPORARIES",
          "GLOBALS",
          "INDIVIDUALS",
          "ENDATA",
          "FIXED FORMAT",
          "FREE FORMAT");

  final String file;
  final List<Card> data = new ArrayList<>();
  final List<Card> elements = new ArrayList<>();
  final List<Card> groups = new ArrayList<>();
  final List<Statement> fortran = new ArrayList<>();

  private @Nullable List<Card> part;
  private boolean inData;
  private boolean free;

  Deck(String file, String text) {
    this.file = file;
    int number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      number++;
      if (!line.isBlank() && line.charAt(0) != '*') {
        read(new Card(new SourceLine(file, number), line));
      }
    }
    if (data.isEmpty()) {
      throw new InputException(file + " is not a SIF file: it has no NAME card");
    }
    if (part != null) {
      throw new SourceLine(file, number).error("the file ends without ENDATA");
    }
  }

  private void read(Card card) {
    if (part == null) {
      between(card);
    } else if (free) {
      splitFree(card).forEach(this::add);
    } else if (card.text().stripTrailing().replaceFirst("\\$.*", "").indexOf('\t') >= 0) {
      throw card.line().error("a tab is in a card whose fields have fixed columns; use spaces");
    } else {
      add(card);
    }
  }

  private void between(Card card) {
    String word = card.text().split("\\s", 2)[0].toUpperCase(Locale.ROOT);
    inData = data.isEmpty();
    if (inData && !word.equals("NAME")) {
      throw card.line().error("a SIF file starts with a NAME card");
    }
    part =
        inData ? data : word.equals("ELEMENTS") ? elements : word.equals("GROUPS") ? groups : null;
    free = false;
    if (part == null) {
      fortran.add(new Statement(card.line(), 0, card.text()));
    } else {
      part.add(new Card(card.line(), "NAME"));
    }
  }

  private void add(Card card) {
    String keyword = card.isIndicator() ? card.keyword() : "";
    if (card.isIndicator() && !INDICATORS.contains(keyword)) {
      throw card.line()
          .locate(Names.unknown("section", keyword, INDICATORS.stream().sorted().toList()));
    }
    if (keyword.endsWith(" FORMAT")) {
      free = keyword.equals("FREE FORMAT");
    } else if (keyword.equals("ENDATA")) {
      part = null;
    } else if (part != null) {
      part.add(card);
    }
  }

  /** In free format a semicolon ends a card, blanks end a string, and _ is an empty string. */
  private List<Card> splitFree(Card line) {
    List<Card> cards = new ArrayList<>();
    for (String piece : line.text().replaceFirst("\\$.*", "").split(";", -1)) {
      String text = piece.strip();
      if (INDICATORS.contains(text.toUpperCase(Locale.ROOT))) {
        cards.add(new Card(line.line(), text));
      } else if (!text.isEmpty()) {
        cards.add(
            Card.of(
                line.line(),
                Stream.of(text.replace("_", " _ ").strip().split("\\s+", -1))
                    .map(string -> string.equals("_") ? "" : string)
                    .toList(),
                !inData));
      }
    }
    return cards;
  }
}

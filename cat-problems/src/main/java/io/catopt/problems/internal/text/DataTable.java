package io.catopt.problems.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table whose header names its columns, of which only those asked for need be numbers. */
public final class DataTable {
  private static final int SAMPLED_ROWS = 200;
  private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^\\p{L}\\p{Nd}₀-₉_]+");
  private static final Pattern UNIT = Pattern.compile("|-|\\(.*\\)|\\[.*]");

  private final Table table;
  private final Table.Row header;
  private final List<String> names;
  private final List<Table.Row> body;

  /**
   * Some columns.
   *
   * @param lines the line of the file on which each row starts
   * @param leftOut the lines of the totals and notes that were passed over
   * @param incomplete how many rows were passed over for a missing value
   */
  public record Columns(double[][] values, long[] lines, List<Long> leftOut, int incomplete) {}

  private DataTable(Table table, int headerIndex, UnaryOperator<String> spelling) {
    this.table = table;
    Table.Row written = table.rows().get(headerIndex);
    List<Table.Row> below =
        new ArrayList<>(table.rows().subList(headerIndex + 1, table.rows().size()));
    // Files that were joined repeat their header.
    below.removeIf(row -> row.cells().equals(written.cells()));
    if (!below.isEmpty() && below.get(0).cells().stream().allMatch(UNIT.asMatchPredicate())) {
      below.remove(0);
    }
    this.body = below;
    List<String> cells = new ArrayList<>(written.cells());
    if (RowNames.precede(table, written, below)) {
      cells.add(0, "");
    } else if (cells.get(0).endsWith(":")
        && below.stream().allMatch(row -> row.cells().size() == cells.size() - 1)) {
      // NIST's files start their header with "Data:".
      cells.remove(0);
    }
    this.header = new Table.Row(written.line(), cells);
    this.names = cells.stream().map(DataTable::nameOf).map(spelling).toList();
  }

  /** Reads a text. Its header is the row that best matches the words that will be looked up. */
  public static DataTable read(String source, String text, Set<String> words) {
    Table table = Table.of(source, text);
    Optional<DataTable> found = withHeaderNaming(table, words);
    if (found.isEmpty()) {
      found = withHeaderNaming(Table.withCommentedHeader(source, text), words);
    }
    return found.orElseGet(() -> withHeaderAboveNumbers(table, words));
  }

  private static Optional<DataTable> withHeaderNaming(Table table, Set<String> words) {
    int best = -1;
    double bestScore = 0;
    for (int i = 0; i < Math.min(SAMPLED_ROWS, table.rows().size()); i++) {
      Table.Row row = table.rows().get(i);
      long matches = row.cells().stream().map(DataTable::nameOf).filter(words::contains).count();
      // A row of data may have a label that matches, and a title is narrower than the header.
      double score =
          (row.find(NumberCells::isNumber) < 0 ? words.size() : 0)
              + matches
              - 0.5 / row.filledWidth();
      if (matches > 0 && score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best < 0 || isBelowData(table, best)
        ? Optional.empty()
        : Optional.of(new DataTable(table, best, name -> name));
  }

  /** Returns whether a row with numbers has a row of its own width above it. */
  private static boolean isBelowData(Table table, int index) {
    Table.Row row = table.rows().get(index);
    return index > 0
        && row.find(NumberCells::isNumber) >= 0
        && table.rows().get(index - 1).filledWidth() >= row.filledWidth();
  }

  /** No heading is spelt as any of the words, so here their case may differ. */
  private static DataTable withHeaderAboveNumbers(Table table, Set<String> words) {
    for (int i = 0; i < table.rows().size(); i++) {
      if (table.rows().get(i).find(NumberCells::isNumber) >= 0) {
        if (i == 0) {
          throw table.error(
              "it has no header; add a first line that names the columns, such as x,y");
        }
        return new DataTable(table, i - 1, name -> spelling(name, words));
      }
    }
    throw table.error("it holds no numbers");
  }

  private static String spelling(String name, Set<String> words) {
    List<String> alike = words.stream().filter(name::equalsIgnoreCase).toList();
    return alike.size() == 1 ? alike.get(0) : name;
  }

  /** Makes a heading such as {@code dose (mg)} into a name such as {@code dose_mg}. */
  private static String nameOf(String heading) {
    String composed = Normalizer.normalize(heading, Normalizer.Form.NFC);
    return String.join(
        "_", NOT_IN_A_NAME.splitAsStream(composed).filter(w -> !w.isEmpty()).toList());
  }

  /** Returns the names of the columns that have one. */
  public List<String> names() {
    return names.stream().filter(name -> !name.isEmpty()).distinct().toList();
  }

  /** Reads the named columns. A row that lacks one of their values is refused, or else skipped. */
  public Columns columns(List<String> wanted, boolean skipsMissing) {
    int[] places = wanted.stream().mapToInt(this::placeOf).toArray();
    List<Table.Row> rows = body.subList(0, SummaryRows.endOfData(table, body, header, places));
    if (rows.isEmpty()) {
      throw table.error("it has no rows below its header");
    }
    int width = header.cells().size();
    table.requireWidth(rows, leastWidth(rows, width), width);
    List<Table.Row> complete =
        skipsMissing
            ? rows.stream()
                .filter(
                    row ->
                        IntStream.of(places)
                            .noneMatch(place -> NumberCells.isMissing(row.cell(place))))
                .toList()
            : rows;
    if (complete.isEmpty()) {
      throw table.error("every row lacks a value that the expression needs");
    }
    double[][] values = NumberCells.readColumns(table, complete, header, places);
    SummaryRows.refuseUnlabelledTotal(table, complete, values);
    return new Columns(
        values,
        complete.stream().mapToLong(Table.Row::line).toArray(),
        body.subList(rows.size(), body.size()).stream().map(Table.Row::line).toList(),
        rows.size() - complete.size());
  }

  /** A row may leave out the remarks at its end, but no number. */
  private static int leastWidth(List<Table.Row> rows, int width) {
    return IntStream.iterate(width, size -> size > 0, size -> size - 1)
        .filter(size -> rows.stream().anyMatch(row -> NumberCells.isNumber(row.cell(size - 1))))
        .findFirst()
        .orElse(0);
  }

  private int placeOf(String name) {
    if (Collections.frequency(names, name) > 1) {
      throw table.error(
          header,
          names.lastIndexOf(name),
          "column "
              + (names.indexOf(name) + 1)
              + " is called "
              + name
              + " too; rename one of them");
    }
    return names.indexOf(name);
  }
}

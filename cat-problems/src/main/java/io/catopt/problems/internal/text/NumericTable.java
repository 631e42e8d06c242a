package io.catopt.problems.internal.text;

import io.catopt.api.Vectors;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The block of numbers in a table that may have titles, a header and row labels.
 *
 * @param from its first column
 * @param end the column after its last
 */
public record NumericTable(Table table, List<Table.Row> rows, int from, int end) {

  /** Returns the numbers by rows, with NaN for an empty cell. */
  public static double[][] read(Table table) {
    NumericTable block = find(table);
    return NumberCells.read(table, block.rows, block.from, block.end);
  }

  /**
   * Returns the numbers in the columns from {@code first} to {@code last - 1}, which need them all.
   */
  public double[][] complete(int first, int last) {
    double[][] numbers = NumberCells.read(table, rows, first, last);
    for (int k = 0; k < numbers.length; k++) {
      int column = Vectors.firstNonFinite(numbers[k], 0, last - first);
      if (column >= 0) {
        throw table.error(rows.get(k), first + column, "the value is missing");
      }
    }
    return numbers;
  }

  /** Returns whether a column has words, and no numbers. */
  public boolean holdsWords(int column) {
    return isLabelColumn(rows, column);
  }

  /** Finds the block. */
  public static NumericTable find(Table table) {
    List<Table.Row> all = table.rows();
    int first = 0;
    while (first < all.size()
        && all.get(first).find(NumberCells::isNumber) < 0
        && all.get(first).find(NumericTable::isText) >= 0
        && !(first > 0 && all.get(first).cells().stream().allMatch(NumericTable::meansNothing))) {
      first++;
    }
    if (first == all.size()) {
      throw table.error("it holds no numbers");
    }
    if (first + 1 < all.size()
        && numbersTheColumns(table, all.get(first), all.subList(first + 1, all.size()))) {
      first++;
    }
    List<Table.Row> rows = all.subList(first, all.size());
    int width = width(rows, first == 0 ? 0 : all.get(first - 1).filledWidth());
    table.requireWidth(rows, width);
    int end =
        all.size() > 1 && rows.get(0).find(NumericTable::isText) >= 0
            ? SummaryRows.endOfData(table, rows, rows.get(0), new int[0])
            : rows.size();
    if (end < rows.size() && end > 0) {
      Table.Row total = rows.get(end);
      throw table.error(
          total,
          0,
          "'"
              + total.cell(0)
              + "' seems to sum up other rows; delete the row, or rename it if it is data");
    }
    int from = 0;
    // In a lone row, text is as likely a mistyped number as a label.
    while (all.size() > 1 && from < width - 1 && isLabelColumn(rows, from)) {
      from++;
    }
    // pandas and R write their row numbers under an empty corner of the header.
    if (first > 0
        && from < width - 1
        && all.get(first - 1).cell(from).isEmpty()
        && !all.get(first - 1).cell(from + 1).isEmpty()
        && counts(column(rows, from))) {
      from++;
    }
    return new NumericTable(table, rows, from, width);
  }

  private static boolean isText(String cell) {
    return !NumberCells.isMissing(cell) && !NumberCells.isNumber(cell);
  }

  /** Under a header, such a cell is a number that is lacking, and no second line of the header. */
  private static boolean meansNothing(String cell) {
    return cell.matches("(?i)#?n[/.]?a\\.?|null|none|missing|#[a-z/0]+[!?]|[?–-]?");
  }

  private static List<String> column(List<Table.Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  private static boolean isLabelColumn(List<Table.Row> rows, int column) {
    List<String> cells = column(rows, column);
    return cells.stream().noneMatch(NumberCells::isNumber)
        && cells.stream().anyMatch(NumericTable::isText);
  }

  /** Returns the most usual number of cells, less the empty ones that end every row. */
  private static int width(List<Table.Row> rows, int headerWidth) {
    Map<Integer, Long> sizes =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.cells().size(), LinkedHashMap::new, Collectors.counting()));
    int usual = Collections.max(sizes.entrySet(), Map.Entry.comparingByValue()).getKey();
    return Math.min(
        usual,
        Math.max(headerWidth, rows.stream().mapToInt(Table.Row::filledWidth).max().orElse(0)));
  }

  /** Returns whether a row is a header such as {@code ,0,1,2} or {@code day,1,2,3}. */
  private static boolean numbersTheColumns(Table table, Table.Row row, List<Table.Row> rest) {
    List<String> cells = row.cells().subList(0, row.filledWidth());
    if (cells.size() < 3) {
      return false;
    }
    boolean restIsWhole =
        rest.stream()
            .flatMap(r -> r.cells().stream())
            .filter(NumberCells::isNumber)
            .allMatch(cell -> cell.matches("-?\\d+"));
    if (cells.get(0).equals("0") && counts(cells) && !restIsWhole) {
      throw table.error(
          row,
          0,
          "the row 0, 1, 2, ... may be data or column numbers; delete it, or write 0.0 if it is"
              + " data");
    }
    if (NumberCells.isNumber(cells.get(0)) || !counts(cells.subList(1, cells.size()))) {
      return false;
    }
    return counts(column(rest, 0))
        ? cells.get(0).isEmpty() || !restIsWhole
        : isLabelColumn(rest, 0) && (cells.get(0).isEmpty() || !restIsWhole);
  }

  /** Returns whether the cells count up from 0 or 1. */
  private static boolean counts(List<String> cells) {
    int start = cells.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
  }
}

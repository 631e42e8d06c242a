package io.catopt.problems.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a table's totals and footnotes from its data, which they would silently spoil. */
final class SummaryRows {
  private static final String TOTALS = "(grand |sub-?)?total[se]?|gesamt|summe";
  private static final Pattern TOTAL = Pattern.compile("(?i)(" + TOTALS + "):?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(" + TOTALS + "|sum|mean|average|avg|median|std|stdev|sd|count|min|max)( ?[:(].*)?");

  /** A total is often shown with fewer digits than its parts. */
  private static final double ROUNDING_OF_A_TOTAL = 1e-3;

  private SummaryRows() {}

  /** Returns how many rows come before the closing totals and notes. */
  static int endOfData(Table table, List<Table.Row> rows, Table.Row header, int[] used) {
    int end = rows.size();
    while (end > 0 && (isNote(rows.get(end - 1), header) || isSummary(rows, end - 1))) {
      end--;
    }
    int[] unused =
        IntStream.range(0, header.cells().size())
            .filter(column -> IntStream.of(used).noneMatch(place -> place == column))
            .toArray();
    for (Table.Row row : rows.subList(0, end)) {
      for (int column : unused) {
        String cell = row.cell(column);
        if (cell.length() > 4
            && Character.isLetter(cell.charAt(0))
            && TOTAL.matcher(cell).matches()) {
          throw table.error(
              row,
              column,
              "'"
                  + cell
                  + "' seems to sum up other rows; delete the row, or rename it if it is data");
        }
      }
    }
    return end;
  }

  private static boolean isNote(Table.Row row, Table.Row header) {
    String text = row.cell(0);
    return header.filledWidth() > 1
        && row.filledWidth() == 1
        && text.matches("(?s)```|(?=.*\\p{L}{3})(?!\\d).*[ :].*");
  }

  /** A label that other rows have too is a category, whatever it says. */
  private static boolean isSummary(List<Table.Row> rows, int index) {
    Table.Row row = rows.get(index);
    int column = row.find(cell -> !cell.isEmpty() && !NumberCells.isNumber(cell));
    return column >= 0
        && SUMMARY.matcher(row.cell(column)).matches()
        && rows.stream().filter(other -> other.cell(column).equals(row.cell(column))).count() == 1;
  }

  /** Refuses a last row that has no label where the others do, and holds their sums. */
  static void refuseUnlabelledTotal(Table table, List<Table.Row> rows, double[][] columns) {
    int last = rows.size() - 1;
    Table.Row row = rows.get(last);
    for (double[] column : columns) {
      double sum = Arrays.stream(column, 0, last).sum();
      if (last < 2 || !(Math.abs(column[last] - sum) < ROUNDING_OF_A_TOTAL * Math.abs(sum))) {
        return;
      }
    }
    // In a single column of a few rows, such a sum may well be chance.
    boolean unlabelled = row.cell(0).isEmpty() && !rows.get(last - 1).cell(0).isEmpty();
    if (unlabelled || (columns.length > 1 && last > 3)) {
      throw table.error(
          row,
          0,
          "the row holds the sums of the rows above; delete it, or move it up if it is data");
    }
  }
}

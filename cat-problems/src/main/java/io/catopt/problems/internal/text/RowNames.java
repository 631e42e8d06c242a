package io.catopt.problems.internal.text;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Recognises the row names that R's {@code write.table} puts before each row and leaves out of the
 * header. A row is also one cell too long if it ends in a delimiter, or has a decimal comma between
 * commas, so the first cells must look like names.
 */
final class RowNames {
  private RowNames() {}

  static boolean precede(Table table, Table.Row header, List<Table.Row> body) {
    int width = header.cells().size();
    if (body.isEmpty()
        || body.stream().anyMatch(row -> row.cells().size() != width + 1)
        || body.stream().map(row -> row.cell(0)).distinct().count() < body.size()) {
      return false;
    }
    boolean numbered = body.stream().allMatch(row -> row.cell(0).matches("\\d{1,9}(\\.\\d+)?"));
    if (numbered && table.quotesOnlyFirstNumbers()) {
      return true;
    }
    if (body.stream().noneMatch(row -> row.filledWidth() > width)) {
      return false;
    }
    boolean mayBeDecimals =
        table.delimiter() == ','
            && body.stream()
                .allMatch(
                    row -> row.cells().stream().skip(1).noneMatch(cell -> cell.contains(".")));
    if (!numbered) {
      return body.stream().noneMatch(row -> NumberCells.isNumber(row.cell(0)))
          && (!mayBeDecimals || table.quotesFirstCells());
    }
    return !mayBeDecimals && ascend(body);
  }

  /** The rows of a subset keep their numbers. */
  private static boolean ascend(List<Table.Row> body) {
    return body.stream().allMatch(row -> row.cell(0).indexOf('.') < 0)
        && IntStream.range(1, body.size())
            .allMatch(
                i ->
                    Integer.parseInt(body.get(i - 1).cell(0))
                        < Integer.parseInt(body.get(i).cell(0)));
  }
}

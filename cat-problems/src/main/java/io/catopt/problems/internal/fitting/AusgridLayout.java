package io.catopt.problems.internal.fitting;

import io.catopt.problems.internal.text.NumberCells;
import io.catopt.problems.internal.text.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table with a row a day, under a header that names a date column and then times of day. */
final class AusgridLayout {
  private static final Pattern TIME = Pattern.compile("(?i)\\d{1,2}:\\d\\d(:\\d\\d)?(\\s*[ap]m)?");

  private final Table table;
  private final Table.Row header;
  private final List<Table.Row> days;
  private final int firstReading;

  private AusgridLayout(Table table, int headerIndex, int firstReading) {
    this.table = table;
    this.header = table.rows().get(headerIndex);
    this.days = table.rows().subList(headerIndex + 1, table.rows().size());
    this.firstReading = firstReading;
  }

  static Optional<AusgridLayout> detect(Table table) {
    for (int index = 0; index < table.rows().size(); index++) {
      Table.Row row = table.rows().get(index);
      int date = row.find("date"::equalsIgnoreCase);
      int time = row.find(TIME.asMatchPredicate());
      if (date >= 0 && time >= 0 && TIME.matcher(row.cell(time + 1)).matches()) {
        return Optional.of(new AusgridLayout(table, index, time));
      }
    }
    return Optional.empty();
  }

  /** Returns the first readings of some days, a column a day. {@code firstDay} counts from 1. */
  LoadData window(int firstDay, int dayCount, int readings) {
    if (firstDay - 1L + dayCount > days.size()) {
      throw table.error(
          "it has "
              + days.size()
              + " days, too few for days="
              + dayCount
              + " from first-day="
              + firstDay
              + "; lower either");
    }
    for (int i = 0; i < readings; i++) {
      if (!TIME.matcher(header.cell(firstReading + i)).matches()) {
        throw table.error(
            header,
            firstReading + i,
            "the times of day end after " + i + ", too few for readings=" + readings);
      }
    }
    List<Table.Row> chosen = days.subList(firstDay - 1, firstDay - 1 + dayCount);
    table.requireWidth(chosen, header.filledWidth());
    double[][] byDay = NumberCells.read(table, chosen, firstReading, firstReading + readings);
    double[][] cells = new double[readings][];
    Arrays.setAll(cells, i -> Stream.of(byDay).mapToDouble(day -> day[i]).toArray());
    return new LoadData(
        cells,
        String.format(
            Locale.ROOT,
            "%d readings a day on days %d to %d of a load file",
            readings,
            firstDay,
            firstDay - 1 + dayCount));
  }
}

package io.catopt.problems.internal.text;

import io.catopt.api.InputException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a block of cells as numbers with one decimal mark, point or comma, which the cells
 * themselves decide. Digits may be grouped in threes.
 */
public final class NumberCells {
  private static final Pattern WITH_POINT = syntax("\\.", ",");
  private static final Pattern WITH_COMMA = syntax(",", "\\.");
  private static final Pattern NOT_DIGITS = Pattern.compile("[\\h'’]");

  /** The empty cell, and what R and NumPy write for one. */
  private static final Set<String> MISSING = Set.of("", "NA", "NaN", "nan");

  private NumberCells() {}

  private static Pattern syntax(String mark, String grouping) {
    String whole = "(\\d+|[1-9]\\d{0,2}([\\h'’" + grouping + "]\\d{3})+)";
    return Pattern.compile(
        "[-+−]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)([eE][-+]?\\d+)?");
  }

  /** Returns whether a cell is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return WITH_POINT.matcher(cell).matches() || WITH_COMMA.matcher(cell).matches();
  }

  /** Returns whether a cell stands for no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  /** Reads columns {@code from} to {@code to - 1} of the rows. A missing value becomes NaN. */
  public static double[][] read(Table table, List<Table.Row> rows, int from, int to) {
    boolean comma = usesDecimalComma(table, rows, from, to);
    double[][] values = new double[rows.size()][to - from];
    for (int i = 0; i < values.length; i++) {
      for (int column = from; column < to; column++) {
        values[i][column - from] = parse(table, rows.get(i), column, comma);
      }
    }
    return values;
  }

  private static boolean usesDecimalComma(Table table, List<Table.Row> rows, int from, int to) {
    int votes = 0;
    InputException doubt = null;
    for (Table.Row row : rows) {
      for (int column = from; column < to; column++) {
        String cell = row.cell(column);
        boolean point = WITH_POINT.matcher(cell).matches();
        boolean comma = WITH_COMMA.matcher(cell).matches();
        votes += Boolean.compare(comma, point);
        // Semicolons go with decimal commas, and other delimiters with points.
        if (doubt == null
            && point
            && comma
            && cell.indexOf(table.delimiter() == ';' ? '.' : ',') >= 0) {
          doubt =
              table.error(
                  row,
                  column,
                  "the mark in '"
                      + cell
                      + "' may be a decimal mark or a thousands separator, and no other cell tells"
                      + " which; save the file with commas between cells, decimal points and no"
                      + " thousands separators");
        }
      }
    }
    if (votes == 0 && doubt != null) {
      throw doubt;
    }
    return votes == 0 ? table.delimiter() == ';' : votes > 0;
  }

  private static double parse(Table table, Table.Row row, int column, boolean comma) {
    String cell = row.cell(column);
    if (isMissing(cell)) {
      return Double.NaN;
    }
    if (!(comma ? WITH_COMMA : WITH_POINT).matcher(cell).matches()) {
      String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
      throw table.error(
          row,
          column,
          isNumber(cell)
              ? "'"
                  + shown
                  + "' does not use the decimal "
                  + (comma ? "comma" : "point")
                  + " of the other cells"
              : "'" + shown + "' is not a number; leave the cell empty if it has no value");
    }
    String bare = NOT_DIGITS.matcher(cell).replaceAll("").replace('−', '-');
    double value =
        Double.parseDouble(comma ? bare.replace(".", "").replace(',', '.') : bare.replace(",", ""));
    if (Double.isInfinite(value)) {
      throw table.error(row, column, "'" + cell + "' is too large for a double");
    }
    return value;
  }
}

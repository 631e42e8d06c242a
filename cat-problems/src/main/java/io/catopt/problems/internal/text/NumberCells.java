package io.catopt.problems.internal.text;

import io.catopt.api.InputException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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

  /** With this lead the mark is settled, and a later cell with the other one is an error. */
  private static final int DECISIVE_VOTES = 1000;

  private NumberCells() {}

  private static Pattern syntax(String mark, String grouping) {
    String whole = "(\\d+|[1-9]\\d{0,2}([\\h'’" + grouping + "]\\d{3})+)";
    return Pattern.compile(
        "[-+−]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)([eE][-+]?\\d+)?");
  }

  /** Returns whether a cell is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return isNumber(cell, false) || isNumber(cell, true);
  }

  private static boolean isTruthValue(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  /** Returns whether a cell stands for no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  /** Reads columns {@code from} to {@code to - 1} of the rows. A missing value becomes NaN. */
  public static double[][] read(Table table, List<Table.Row> rows, int from, int to) {
    boolean comma = usesDecimalComma(table, rows, IntStream.range(from, to).toArray());
    double[][] values = new double[rows.size()][to - from];
    for (int i = 0; i < values.length; i++) {
      for (int column = from; column < to; column++) {
        values[i][column - from] = parse(table, rows.get(i), column, comma);
      }
    }
    return values;
  }

  /** Reads some columns, an array for each, in which every cell must be a number. */
  static double[][] readColumns(
      Table table, List<Table.Row> rows, Table.Row header, int[] columns) {
    boolean comma = usesDecimalComma(table, rows, columns);
    double[][] values = new double[columns.length][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      Table.Row row = rows.get(i);
      for (int k = 0; k < columns.length; k++) {
        String cell = row.cell(columns[k]);
        if (isPlain(cell, '.') && !comma) {
          values[k][i] = finite(table, row, columns[k], Double.parseDouble(cell));
          continue;
        }
        if (isTruthValue(cell)) {
          values[k][i] = cell.equalsIgnoreCase("true") ? 1 : 0;
          continue;
        }
        if (!isNumber(cell)) {
          throw table.error(
              row,
              columns[k],
              (isMissing(cell)
                  ? "the value of "
                      + header.cell(columns[k])
                      + " is missing; --skip-missing leaves out such rows, and counts them"
                  : "'"
                      + shortened(cell)
                      + "' under "
                      + header.cell(columns[k])
                      + " is not a number; write a number there, or delete the row"));
        }
        values[k][i] = parse(table, row, columns[k], comma);
      }
    }
    return values;
  }

  /**
   * Returns whether a cell is digits with at most a sign, one mark and an exponent. Nearly all are,
   * and this is many times faster than the patterns.
   */
  private static boolean isPlain(String cell, char mark) {
    int start = cell.startsWith("-") ? 1 : 0;
    int end = afterDigits(cell, start);
    if (end == start) {
      return false;
    }
    if (end < cell.length() && cell.charAt(end) == mark) {
      end = afterDigits(cell, end + 1);
    }
    if (end + 2 < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
      boolean signed = cell.charAt(end + 1) == '-' || cell.charAt(end + 1) == '+';
      end = afterDigits(cell, end + (signed ? 2 : 1));
    }
    return end == cell.length();
  }

  private static int afterDigits(String cell, int from) {
    int end = from;
    while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  private static boolean isNumber(String cell, boolean comma) {
    if (isPlain(cell, comma ? ',' : '.')) {
      return true;
    }
    // The other mark can only group digits, and then three follow it.
    int other = cell.indexOf(comma ? '.' : ',');
    return (other < 0 || afterDigits(cell, other + 1) == other + 4)
        && (comma ? WITH_COMMA : WITH_POINT).matcher(cell).matches();
  }

  private static String shortened(String cell) {
    return cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
  }

  private static boolean usesDecimalComma(Table table, List<Table.Row> rows, int[] columns) {
    int votes = 0;
    InputException doubt = null;
    for (Table.Row row : rows) {
      if (Math.abs(votes) >= DECISIVE_VOTES) {
        break;
      }
      for (int column : columns) {
        String cell = row.cell(column);
        boolean point = isNumber(cell, false);
        boolean comma = isNumber(cell, true);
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
    boolean plain = isPlain(cell, comma ? ',' : '.');
    if (!plain && !isNumber(cell, comma)) {
      String shown = shortened(cell);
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
    String bare = plain ? cell : NOT_DIGITS.matcher(cell).replaceAll("").replace('−', '-');
    return finite(
        table,
        row,
        column,
        Double.parseDouble(
            comma ? bare.replace(".", "").replace(',', '.') : bare.replace(",", "")));
  }

  private static double finite(Table table, Table.Row row, int column, double value) {
    if (Double.isInfinite(value)) {
      throw table.error(row, column, "'" + row.cell(column) + "' is too large for a double");
    }
    return value;
  }
}

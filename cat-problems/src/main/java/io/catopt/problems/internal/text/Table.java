package io.catopt.problems.internal.text;

import io.catopt.api.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Delimited text as trimmed cells, without its empty rows and its {@code #} comment lines. */
public final class Table {
  private static final Pattern DECLARED_DELIMITER =
      Pattern.compile("(?i)\\A\"?sep=(.)\"?[ ]*(?=\n)");
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^#(?![A-Z/0]+[!?]|N/A|#{2,}[,;\\t]).*$");

  /** A line that starts as a comment does, but with a label such as #12 or a colour, and data. */
  private static final Pattern NUMBERED_ROW =
      Pattern.compile("#(\\d+|\\p{XDigit}{6})[,;|\\t ].*\\d.*");

  private static final Pattern QUOTED_NUMBER = Pattern.compile("[,;|\\t ]\"-?[\\d.,]+\"");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern PADDING = Pattern.compile("^[\\s\\h\u200B]+|[\\s\\h\u200B]+$");
  private static final int SAMPLED_LINES = 200;

  /** About what a row and a cell take in memory while a table is read. */
  private static final long ROW_BYTES = 80;

  private static final long CELL_BYTES = 60;

  /** One row, with the line of the file on which it starts. */
  public record Row(long line, List<String> cells) {
    /** Returns a cell, or the empty text beyond the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the first column whose cell passes, or -1. */
    public int find(Predicate<String> test) {
      return IntStream.range(0, cells.size())
          .filter(column -> test.test(cells.get(column)))
          .findFirst()
          .orElse(-1);
    }

    /** Returns the number of cells up to the last that is not empty. */
    public int filledWidth() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  private final String source;
  private final char delimiter;

  /** Some lines from the end, where the data are. */
  private final List<String> lastLines;

  private final List<Row> rows = new ArrayList<>();

  private Table(String source, String text) {
    this.source = source;
    Matcher declared = DECLARED_DELIMITER.matcher(text);
    boolean isDeclared = declared.find();
    String rest = isDeclared ? text.substring(declared.end()) : text;
    String body = rest.indexOf('#') < 0 ? rest : withoutComments(rest);
    this.delimiter = isDeclared ? declared.group(1).charAt(0) : guessDelimiter(body);
    this.lastLines =
        body.substring(Math.max(0, body.length() - 100 * SAMPLED_LINES))
            .strip()
            .lines()
            .skip(1)
            .toList();
    requireRoom(body);
    split(delimiter == ' ' ? body.replaceAll("(?m)^ +| +$", "").replaceAll(" +", " ") : body);
  }

  /** Where rows start with numbers, a # before one has switched that row off. */
  private static String withoutComments(String text) {
    List<String> plain =
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(SAMPLED_LINES)
            .toList();
    boolean labelled =
        !plain.isEmpty()
            && plain.stream()
                .noneMatch(
                    line -> line.matches("[\\s\"]*[-+]?[\\d.]+([eE][-+]?\\d+)?\"?([,;|\\s].*)?"));
    int header = labelled ? ("\n" + text).indexOf("\n" + plain.get(0)) : text.length();
    return COMMENT
        .matcher(text)
        .replaceAll(
            line ->
                line.start() > header && NUMBERED_ROW.matcher(line.group()).matches() ? "$0" : "");
  }

  private void requireRoom(String text) {
    long lines = text.chars().filter(c -> c == '\n').count();
    long gaps =
        delimiter == ' '
            ? Pattern.compile("\\S +\\S").matcher(text).results().count()
            : text.chars().filter(c -> c == delimiter).count();
    long needed = lines * ROW_BYTES + (lines + gaps) * CELL_BYTES + 3L * text.length();
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw error(
          "its %s rows take about %s MB to read, but Java may use %s MB; raise that, as with JAVA_OPTS=-Xmx%sg"
              .formatted(
                  lines,
                  needed >> 20,
                  Runtime.getRuntime().maxMemory() >> 20,
                  1 + ((3 * needed) >> 31)));
    }
  }

  /** Reads a file whose delimiter is a tab, semicolon, bar, comma or run of spaces. */
  public static Table read(Path file) {
    return of(file.toString(), Packed.read(file));
  }

  /** Reads the text of a file with this name. */
  public static Table of(String source, String text) {
    return new Table(source, text);
  }

  /** Reads a file whose header is the last of its opening comments, as NumPy writes it. */
  static Table withCommentedHeader(String source, String text) {
    Matcher comment = COMMENT.matcher(text);
    int start = 0;
    int end = 0;
    while (comment.find() && text.substring(end, comment.start()).isBlank()) {
      start = comment.start();
      end = comment.end();
    }
    String header = text.substring(start, end).replaceFirst("^#+ *", "");
    return new Table(source, text.substring(0, start) + header + text.substring(end));
  }

  /** Commas come late, because they are also decimal marks. */
  private static char guessDelimiter(String text) {
    List<String> lines =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(SAMPLED_LINES)
            .map(
                line ->
                    QUOTED
                        .matcher(line)
                        .replaceAll("q")
                        .replaceAll("[ \t]*([;|])[ \t]*|[ \t]*(,)[ \t]+", "$1$2"))
            .toList();
    // Spaces separate a header without commas from rows whose commas all stand within numbers.
    boolean decimal =
        !lines.isEmpty()
            && lines.get(0).indexOf(',') < 0
            && lines.stream()
                .allMatch(
                    line -> line.strip().contains(" ") && !line.matches(".*(\\D,|,\\D|,\\d+,).*"));
    for (char candidate : (decimal ? ";\t|" : ";\t|,").toCharArray()) {
      long holding = lines.stream().filter(line -> line.strip().indexOf(candidate) >= 0).count();
      if (2 * holding > lines.size()
          || (holding > 0
              && lines.get(lines.size() - 1).strip().indexOf(candidate) >= 0
              && 2 * holding == lines.size())) {
        return candidate;
      }
    }
    return ' ';
  }

  private void split(String text) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
            .setTrailingData(true)
            .get();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        String[] cells = new String[record.size()];
        Arrays.setAll(cells, column -> trim(record.get(column)));
        Row row = new Row(line, List.of(cells));
        if (row.filledWidth() > 0) {
          rows.add(row);
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(source + ", row " + line + ": a quotation mark is never closed", e);
    }
  }

  private static String trim(String cell) {
    boolean clean =
        cell.isEmpty()
            || (isVisibleAscii(cell.charAt(0)) && isVisibleAscii(cell.charAt(cell.length() - 1)));
    return clean ? cell : PADDING.matcher(cell).replaceAll("");
  }

  private static boolean isVisibleAscii(char c) {
    return c > ' ' && c < 127;
  }

  /** Returns the rows that hold something. */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns whether the rows of data start with a quotation mark. */
  boolean quotesFirstCells() {
    return !lastLines.isEmpty()
        && lastLines.stream().allMatch(line -> line.isBlank() || line.startsWith("\""));
  }

  /** Returns whether they do, though no other number is quoted. */
  boolean quotesOnlyFirstNumbers() {
    return quotesFirstCells()
        && lastLines.stream().noneMatch(line -> QUOTED_NUMBER.matcher(line).find());
  }

  char delimiter() {
    return delimiter;
  }

  /** Refuses a row with too few or too many cells, since nothing says which ones have moved. */
  public void requireWidth(List<Row> checked, int width) {
    requireWidth(checked, width, width);
  }

  /** Does the same, where a row may end early once it has {@code least} cells. */
  void requireWidth(List<Row> checked, int least, int width) {
    for (Row row : checked) {
      if (row.cells().size() < least) {
        throw error(
            row,
            row.cells().size(),
            "the row ends after "
                + row.cells().size()
                + " cells, but the table has "
                + width
                + "; write an empty cell for each missing value");
      }
      if (row.filledWidth() > width) {
        throw error(
            row,
            width,
            "the row has "
                + row.filledWidth()
                + " cells, but the table has "
                + width
                + "; if commas are decimal marks, separate cells with semicolons");
      }
    }
  }

  /** Returns an error about the whole file. */
  public InputException error(String message) {
    return new InputException(source + ": " + message);
  }

  /** Returns an error about one cell. The column counts from 0 here, and from 1 in the message. */
  public InputException error(Row row, int column, String message) {
    return new InputException(
        source + ", row " + row.line() + ", column " + (column + 1) + ": " + message);
  }
}

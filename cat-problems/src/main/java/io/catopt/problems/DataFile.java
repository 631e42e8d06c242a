package io.catopt.problems;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.problems.autodiff.ColumnSource;
import io.catopt.problems.autodiff.TextFunction;
import io.catopt.problems.internal.text.DataTable;
import io.catopt.problems.internal.text.Packed;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table in a text file, such as CSV, whose header names the columns. It may be packed. */
public final class DataFile {
  private final String name;
  private final Supplier<String> text;
  private final boolean skipsMissing;

  private DataFile(String name, Supplier<String> text, boolean skipsMissing) {
    this.name = name;
    this.text = text;
    this.skipsMissing = skipsMissing;
  }

  /** Returns the table in a file, which is not read yet. */
  public static DataFile of(Path file) {
    return new DataFile(file.toString(), () -> Packed.read(file), false);
  }

  /**
   * Returns the table in a stream, which {@link #sum} reads to its end. The name is for messages.
   */
  public static DataFile of(String name, InputStream stream) {
    return new DataFile(name, () -> Packed.read(name, stream), false);
  }

  /** Leaves out the rows that lack a value which the term needs. The problem's note counts them. */
  public DataFile skippingMissing() {
    return new DataFile(name, text, true);
  }

  /**
   * Reads a term, and returns its sum over the rows.
   *
   * @throws io.catopt.api.InputException with the row and column, if a cell that the term needs is
   *     no number
   */
  public TextFunction sum(String term) {
    return TextFunction.sumOverRows(term, new Source());
  }

  /** Does the same for a file. */
  public static TextFunction sumOverRows(String term, Path file) {
    return of(file).sum(term);
  }

  private final class Source implements ColumnSource {
    private @Nullable DataTable table;
    private long[] lines = new long[0];
    private String leftOut = "";

    @Override
    public List<String> names(Set<String> words) {
      table = DataTable.read(name, text.get(), words);
      return table.names();
    }

    @Override
    public double[][] read(List<String> names) {
      DataTable.Columns columns = requireNonNull(table).columns(names, skipsMissing);
      // The function keeps this source for its messages, and need not keep the file's text.
      table = null;
      lines = columns.lines();
      StringJoiner without = new StringJoiner(" and ", "without ", "").setEmptyValue("");
      if (!columns.leftOut().isEmpty()) {
        without.add(
            columns.leftOut().stream()
                .map(String::valueOf)
                .collect(joining(", ", "the total or note in row ", "")));
      }
      if (columns.incomplete() > 0) {
        without.add(
            columns.incomplete()
                + (columns.incomplete() == 1 ? " row that lacks" : " rows that lack")
                + " a value");
      }
      leftOut = without.toString();
      return columns.values();
    }

    @Override
    public String describeRow(int index) {
      return "row " + lines[index] + " of " + name;
    }

    @Override
    public String leftOut() {
      return leftOut;
    }
  }
}

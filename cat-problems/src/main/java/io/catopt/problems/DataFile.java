package io.catopt.problems;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.api.InputException;
import io.catopt.problems.autodiff.ColumnSource;
import io.catopt.problems.autodiff.TextFunction;
import io.catopt.problems.internal.text.DataTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sums over a table in a text file, such as CSV, whose header names the columns. */
public final class DataFile {
  private DataFile() {}

  /**
   * Reads a term, and returns its sum over the file's rows.
   *
   * @throws InputException with the row and column, if a cell that the term needs is no number
   */
  public static TextFunction sumOverRows(String term, Path file) {
    return TextFunction.sumOverRows(term, new Source(file));
  }

  private static final class Source implements ColumnSource {
    private final Path file;
    private @Nullable DataTable table;
    private long[] lines = new long[0];
    private List<Long> passedOver = List.of();

    Source(Path file) {
      this.file = file;
    }

    @Override
    public List<String> names(Set<String> words) {
      table = DataTable.read(file, words);
      return table.names();
    }

    @Override
    public double[][] read(List<String> names) {
      DataTable.Columns columns = requireNonNull(table).columns(names);
      // The function keeps this source for its messages, and need not keep the file's text.
      table = null;
      lines = columns.lines();
      passedOver = columns.leftOut();
      return columns.values();
    }

    @Override
    public String describeRow(int index) {
      return "row " + lines[index] + " of " + file;
    }

    @Override
    public String leftOut() {
      return passedOver.isEmpty()
          ? ""
          : passedOver.stream()
              .map(String::valueOf)
              .collect(joining(", ", "without the total or note in row ", ""));
    }
  }
}

package io.catopt.problems.internal.applications;

import io.catopt.api.InputException;
import io.catopt.problems.autodiff.RealArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads LIBSVM's format: on each line a label, and then {@code index:value} for each feature that
 * is not 0. Indices count from 1, unless one is 0, as scikit-learn writes them.
 */
final class LibsvmFile {
  private static final Pattern LINE_WITH_FEATURE =
      Pattern.compile("(?m)^\\h*[-+\\d][^\\s#]*\\h+(\\d+|qid):");

  /** A larger index is more likely damage than a feature, and would take gigabytes. */
  private static final int MOST_FEATURES = 50_000_000;

  private final List<Examples.Label> labels = new ArrayList<>();
  private final IntStream.Builder starts = IntStream.builder().add(0);
  private final IntStream.Builder indices = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private int entries;

  private LibsvmFile() {}

  static boolean recognises(String text) {
    return LINE_WITH_FEATURE.matcher(text).find();
  }

  static Examples read(String name, String text) {
    LibsvmFile file = new LibsvmFile();
    Words.forEach(name, text, file::add);
    int[] columns = file.indices.build().toArray();
    if (columns.length == 0) {
      throw new InputException(name + " has labels, but no features");
    }
    int first = IntStream.of(columns).anyMatch(index -> index == 0) ? 0 : 1;
    Arrays.setAll(columns, k -> columns[k] - first);
    int width = IntStream.of(columns).max().orElseThrow() + 1;
    int[] starts = file.starts.build().toArray();
    double[] values = file.values.build().toArray();
    return Examples.of(
        intercept ->
            intercept
                ? withOnes(width, starts, columns, values)
                : RealArray.sparse(width, starts, columns, values),
        file.labels);
  }

  private static RealArray withOnes(int width, int[] starts, int[] columns, double[] values) {
    int rows = starts.length - 1;
    int[] places = new int[columns.length + rows];
    double[] entries = new double[places.length];
    Arrays.fill(places, width);
    Arrays.fill(entries, 1);
    for (int row = 0; row < rows; row++) {
      int count = starts[row + 1] - starts[row];
      System.arraycopy(columns, starts[row], places, starts[row] + row, count);
      System.arraycopy(values, starts[row], entries, starts[row] + row, count);
    }
    int[] bounds = IntStream.rangeClosed(0, rows).map(row -> starts[row] + row).toArray();
    return RealArray.sparse(width + 1, bounds, places, entries);
  }

  private void add(Words line) {
    if (line.words().get(0).contains(":")) {
      throw line.line()
          .error("the line must start with a label, but starts with " + line.quoted(0));
    }
    labels.add(new Examples.Label(line.number(0), null, line.line()::error));
    Set<Integer> seen = new HashSet<>();
    for (int k = 1; k < line.words().size(); k++) {
      Words pair = new Words(line.line(), List.of(line.words().get(k).split(":", -1)));
      if (pair.words().size() != 2) {
        throw line.line()
            .error("a feature is written as index:value, but here is " + line.quoted(k));
      }
      // The number of a query groups the rows of a ranking, and is no feature.
      if (!pair.words().get(0).equals("qid")) {
        int index = (int) pair.index(0, MOST_FEATURES, "a feature's index");
        if (!seen.add(index)) {
          throw line.line().error("feature " + index + " is given twice");
        }
        indices.add(index);
        values.add(pair.number(1));
        entries++;
      }
    }
    starts.add(entries);
  }
}

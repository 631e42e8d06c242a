package io.catopt.problems.internal.applications;

import io.catopt.api.InputException;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Parameter;
import io.catopt.problems.autodiff.RealArray;
import io.catopt.problems.internal.text.NumberCells;
import io.catopt.problems.internal.text.NumericTable;
import io.catopt.problems.internal.text.Packed;
import io.catopt.problems.internal.text.Table;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of features, each with its class. Public only for the benchmarks.
 *
 * @param classes numbered from 0, in the order of their labels
 * @param labels for each class, its first row's
 */
public record Examples(Features features, int[] classes, List<Label> labels) {
  /** The matrix of features. */
  public interface Features {
    /** Returns it, with a last column of ones if there is to be an intercept. */
    RealArray matrix(boolean intercept);
  }

  private static Features dense(double[][] rows) {
    return intercept -> RealArray.of(intercept ? Tables.withOnes(rows, rows[0].length) : rows);
  }

  /**
   * A row's class as a file gives it: a number, or else a word.
   *
   * @param error makes an error that names its place in the file
   */
  public record Label(
      double number, @Nullable String word, Function<String, InputException> error) {
    private static final Comparator<Label> ORDER =
        Comparator.<Label>comparingDouble(label -> label.number + 0.0)
            .thenComparing(label -> String.valueOf(label.word));

    String text() {
      return word == null ? Parameter.format(number) : "'" + word + "'";
    }
  }

  /** Reads a LIBSVM file, or a table whose last column is the class. */
  public static Examples read(Path file) {
    String text = Packed.read(file);
    return LibsvmFile.recognises(text)
        ? LibsvmFile.read(file.toString(), text)
        : of(Table.of(file.toString(), text));
  }

  private static Examples of(Table table) {
    NumericTable block = NumericTable.find(table);
    int last = block.end() - 1;
    if (block.from() == last) {
      throw table.error("it needs columns of features, and last one with the class");
    }
    double[][] features = block.complete(block.from(), last);
    double[][] numbers = block.holdsWords(last) ? null : block.complete(last, last + 1);
    List<Label> labels = new ArrayList<>();
    for (Table.Row row : block.rows()) {
      Function<String, InputException> error = message -> table.error(row, last, message);
      if (NumberCells.isMissing(row.cell(last))) {
        throw error.apply("the class is missing");
      }
      labels.add(
          numbers == null
              ? new Label(0, row.cell(last), error)
              : new Label(numbers[labels.size()][0], null, error));
    }
    return of(dense(features), labels);
  }

  static Examples of(Features features, List<Label> labels) {
    for (Label label : labels) {
      if (label.number != Math.rint(label.number)) {
        throw label.error.apply("a class must be a whole number, but this is " + label.text());
      }
    }
    TreeSet<Label> distinct = new TreeSet<>(Label.ORDER);
    distinct.addAll(labels);
    List<Label> sorted = List.copyOf(distinct);
    refuseRespellings(sorted);
    return new Examples(
        features,
        labels.stream()
            .mapToInt(label -> Collections.binarySearch(sorted, label, Label.ORDER))
            .toArray(),
        sorted);
  }

  /**
   * A slip in typing a word would make a further class. Single letters may differ in case, as where
   * the classes are handwriting.
   */
  private static void refuseRespellings(List<Label> labels) {
    Map<String, Label> seen = new HashMap<>();
    for (Label label : labels) {
      if (label.word != null && label.word.length() > 1) {
        String plain = Normalizer.normalize(label.word, Normalizer.Form.NFKC);
        Label other = seen.put(plain.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""), label);
        if (other != null) {
          throw other.error.apply(
              "%s and %s look like one class; spell them alike, or more differently if they are two"
                  .formatted(other.text(), label.text()));
        }
      }
    }
  }

  /** Returns normal features, with classes that a random linear model draws from them. */
  public static Examples synthetic(int rows, int columns, int classCount, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] weights = Tables.normal(classCount, columns, 1.5 / Math.sqrt(columns), random);
    double[][] features = Tables.normal(rows, columns, 1, random);
    int[] classes = new int[rows];
    for (int i = 0; i < rows; i++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < classCount; k++) {
        // The largest score with Gumbel's noise is a draw from the softmax.
        double score = Vectors.dot(weights[k], features[i]) - Math.log(random.nextExponential());
        classes[i] = score > best ? k : classes[i];
        best = Math.max(best, score);
      }
    }
    List<Label> labels =
        IntStream.range(0, classCount)
            .mapToObj(k -> new Label(k, null, InputException::new))
            .toList();
    return new Examples(dense(features), classes, labels);
  }
}

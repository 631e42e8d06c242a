package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.problems.internal.text.NumericTable;
import io.catopt.problems.internal.text.Table;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;

/** The tables of numbers that applications take. */
final class Tables {
  static final Parameter<Integer> SEED =
      Parameter.integer("seed", 1, Range.atLeast(0), "selects the synthetic data");

  private Tables() {}

  /** Returns the parameter that names a file with this content. */
  static Parameter<String> data(String content) {
    return Parameter.file("data", content + "; without it the data are synthetic");
  }

  /**
   * Reads a table that has no gaps.
   *
   * @param need says what the shape must be, after "but it needs"
   */
  static double[][] read(String file, BiPredicate<Integer, Integer> fits, String need) {
    Table table = Table.read(TextFile.path(file));
    NumericTable block = NumericTable.find(table);
    double[][] rows = block.complete(block.from(), block.end());
    if (!fits.test(rows.length, rows[0].length)) {
      throw table.error(
          "it has %s rows and %s columns, but it needs %s"
              .formatted(rows.length, rows[0].length, need));
    }
    return rows;
  }

  static double[][] normal(int rows, int columns, double deviation, SplittableRandom random) {
    double[][] table = new double[rows][columns];
    for (double[] row : table) {
      Arrays.setAll(row, column -> deviation * random.nextGaussian());
    }
    return table;
  }

  /** Returns normal features, and last a smooth function of them with noise. */
  static double[][] regression(int rows, int features, long seed) {
    double[][] table = normal(rows, features + 1, 1, new SplittableRandom(seed));
    for (double[] row : table) {
      row[features] =
          Math.sin(row[0]) + row[features - 1] * row[features / 2] / 2 + 0.2 * row[features];
    }
    return table;
  }

  static Problem noted(Problem problem, String note) {
    return Problem.of(problem::objective, problem.start(), note);
  }

  /** Returns the first columns of a table, followed by one of ones. */
  static double[][] withOnes(double[][] table, int columns) {
    double[][] rows = new double[table.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(table[i], columns + 1);
      rows[i][columns] = 1;
    }
    return rows;
  }
}

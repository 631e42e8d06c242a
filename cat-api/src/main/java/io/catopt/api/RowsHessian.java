package io.catopt.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A dense Hessian held as the rows of its lower triangle. */
final class RowsHessian implements Hessian {
  /** Mirror images may differ by this part of their scale, as in a matrix made by differences. */
  private static final double ASYMMETRY = 1e-2;

  /** An entry this far below the largest may be nothing but rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  private final double[][] rows;

  /** Takes a symmetric matrix or either triangle, square or ragged. */
  RowsHessian(double[][] given) {
    int n = given.length;
    if (n > 1 && shortenBy(1, given)) {
      rows = mirrored(given);
      return;
    }
    for (int i = 0; i < n; i++) {
      if (given[i].length <= i || given[i].length > n) {
        throw new InputException(
            "row " + i + " of a Hessian with " + n + " rows has " + given[i].length + " entries");
      }
    }
    boolean square = shortenBy(0, given);
    if (!square || isBlankAbove(given)) {
      rows = given;
    } else if (isZeroBelow(given)) {
      rows = mirrored(given);
    } else {
      requireSymmetric(given);
      rows = given;
    }
  }

  private static boolean isBlankAbove(double[][] square) {
    for (int i = 0; i < square.length; i++) {
      for (int j = i + 1; j < square.length; j++) {
        if (Math.abs(square[i][j]) > 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isZeroBelow(double[][] square) {
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < i; j++) {
        if (square[i][j] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the lower triangle from rows that end with their part of the upper. */
  private static double[][] mirrored(double[][] upper) {
    int n = upper.length;
    double[][] lower = new double[n][];
    for (int i = 0; i < n; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        lower[i][j] = upper[j][upper[j].length - n + i];
      }
    }
    return lower;
  }

  private static void requireSymmetric(double[][] square) {
    double negligible = Double.NaN;
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < i; j++) {
        double below = square[i][j];
        double above = square[j][i];
        double gap = Math.abs(below - above);
        if (!(gap > ASYMMETRY * Math.abs(below))
            || gap
                <= ASYMMETRY
                    * Math.sqrt(Math.abs(square[i][i]))
                    * Math.sqrt(Math.abs(square[j][j]))) {
          continue;
        }
        if (Double.isNaN(negligible)) {
          negligible =
              NEGLIGIBLE * Arrays.stream(square).mapToDouble(Vectors::norm).max().orElse(0);
        }
        if (gap > negligible) {
          throw new InputException(
              String.format(
                  Locale.ROOT,
                  "the Hessian is not symmetric: entry (%d, %d) is %s, and entry (%d, %d) is %s;"
                      + " correct one, or give only one triangle",
                  i + 1,
                  j + 1,
                  below,
                  j + 1,
                  i + 1,
                  above));
        }
      }
    }
  }

  /** Returns whether the first row is whole, and each is this much shorter than the one before. */
  private static boolean shortenBy(int step, double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows.length - step * i) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int dimension() {
    return rows.length;
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double sum = row[i] * vector[i];
      for (int j = 0; j < i; j++) {
        sum += row[j] * vector[j];
        product[j] += row[j] * vector[i];
      }
      product[i] = sum;
    }
  }

  @Override
  public Optional<DenseForm> dense() {
    return Optional.of(this::assemble);
  }

  private void assemble(double[] matrix) {
    int n = rows.length;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        matrix[i + j * n] = rows[i][j];
      }
    }
  }
}

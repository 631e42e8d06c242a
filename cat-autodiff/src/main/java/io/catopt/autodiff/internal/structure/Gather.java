package io.catopt.autodiff.internal.structure;

import java.util.stream.IntStream;

/**
 * One thread's rows of a sparse matrix, with their own copy of its values. They are sorted by
 * length, so that the processor can predict where each ends.
 */
final class Gather {
  private final int[] targets;
  private final int[] starts;
  private final int[] columns;
  private final int[] origins;
  private final double[] values;

  /** A sparse matrix by rows, with the index that each entry has in some array of values. */
  record Lines(int[] starts, int[] columns, int[] origins) {
    int length(int line) {
      return starts[line + 1] - starts[line];
    }

    /** Returns the transpose, in which the entries of a line keep their order. */
    Lines transposed(int size, boolean withDiagonal) {
      int[] firsts = new int[size + 1];
      int skipped = withDiagonal ? 0 : 1;
      for (int line = 0; line + 1 < starts.length; line++) {
        for (int k = starts[line] + skipped; k < starts[line + 1]; k++) {
          firsts[columns[k] + 1]++;
        }
      }
      for (int i = 0; i < size; i++) {
        firsts[i + 1] += firsts[i];
      }
      Lines result = new Lines(firsts, new int[firsts[size]], new int[firsts[size]]);
      int[] next = firsts.clone();
      for (int line = 0; line + 1 < starts.length; line++) {
        for (int k = starts[line] + skipped; k < starts[line + 1]; k++) {
          result.columns[next[columns[k]]] = line;
          result.origins[next[columns[k]]++] = origins[k];
        }
      }
      return result;
    }
  }

  Gather(Lines matrix, int from, int to) {
    targets =
        IntStream.range(from, to)
            .filter(i -> matrix.length(i) > 0)
            .mapToLong(i -> (long) matrix.length(i) << Integer.SIZE | i)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    starts = new int[targets.length + 1];
    columns = new int[matrix.starts[to] - matrix.starts[from]];
    origins = new int[columns.length];
    values = new double[columns.length];
    for (int t = 0; t < targets.length; t++) {
      int length = matrix.length(targets[t]);
      System.arraycopy(matrix.columns, matrix.starts[targets[t]], columns, starts[t], length);
      System.arraycopy(matrix.origins, matrix.starts[targets[t]], origins, starts[t], length);
      starts[t + 1] = starts[t] + length;
    }
  }

  void load(double[] source) {
    for (int k = 0; k < values.length; k++) {
      values[k] = source[origins[k]];
    }
  }

  /**
   * Adds each row's product with a vector to its target.
   *
   * @param termByTerm whether each term is added to the target, or their sum
   */
  void addTo(double[] product, double[] vector, boolean termByTerm) {
    for (int t = 0; t < targets.length; t++) {
      double before = product[targets[t]];
      double sum = termByTerm ? before : 0;
      for (int k = starts[t], end = starts[t + 1]; k < end; k++) {
        sum += values[k] * vector[columns[k]];
      }
      product[targets[t]] = termByTerm ? sum : before + sum;
    }
  }
}

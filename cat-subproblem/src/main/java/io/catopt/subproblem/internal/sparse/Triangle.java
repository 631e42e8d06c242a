package io.catopt.subproblem.internal.sparse;

import io.catopt.api.SparsePattern;

/**
 * A pattern's lower triangle after reordering, by rows or by columns, unsorted.
 *
 * @param sources each entry's index in the original pattern
 */
record Triangle(int[] starts, int[] indices, int[] sources) {
  static Triangle of(SparsePattern pattern, int[] order, boolean byRows) {
    int n = order.length;
    int[] position = new int[n];
    for (int k = 0; k < n; k++) {
      position[order[k]] = k;
    }
    Triangle triangle =
        new Triangle(new int[n + 1], new int[pattern.entries()], new int[pattern.entries()]);
    int[] starts = triangle.starts;
    for (int j = 0; j < n; j++) {
      for (int k = pattern.columnStart(j), end = pattern.columnStart(j + 1); k < end; k++) {
        starts[line(position[pattern.row(k)], position[j], byRows)]++;
      }
    }
    for (int j = 0; j < n; j++) {
      starts[j + 1] += starts[j];
    }
    for (int j = n - 1; j >= 0; j--) {
      for (int k = pattern.columnStart(j + 1) - 1, first = pattern.columnStart(j);
          k >= first;
          k--) {
        int i = position[pattern.row(k)];
        int place = --starts[line(i, position[j], byRows)];
        triangle.indices[place] = line(i, position[j], !byRows);
        triangle.sources[place] = k;
      }
    }
    return triangle;
  }

  private static int line(int i, int j, boolean byRows) {
    return byRows ? Math.max(i, j) : Math.min(i, j);
  }
}

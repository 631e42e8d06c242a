package io.catopt.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The places of a symmetric matrix's lower triangle that may be nonzero, by columns. Rows ascend in
 * a column, and the diagonal is always present, so it comes first. Immutable.
 */
public final class SparsePattern {
  private final int[] columnStarts;
  private final int[] rows;

  private SparsePattern(int[] columnStarts, int[] rows) {
    this.columnStarts = columnStarts;
    this.rows = rows;
  }

  /** Starts a pattern that holds only the diagonal. */
  public static Builder builder(int dimension) {
    return new Builder(dimension);
  }

  /** Returns the number of rows and of columns. */
  public int dimension() {
    return columnStarts.length - 1;
  }

  /** Returns the number of entries on and below the diagonal. */
  public int entries() {
    return rows.length;
  }

  /** Returns the index of a column's first entry, its diagonal; for column n, {@link #entries}. */
  public int columnStart(int column) {
    return columnStarts[column];
  }

  /** Returns the row of an entry. */
  public int row(int entry) {
    return rows[entry];
  }

  /** Returns the index of entry (i, j) or of its mirror image, or -1 if the pattern lacks it. */
  public int indexOf(int i, int j) {
    int column = Math.min(i, j);
    int row = Math.max(i, j);
    int start = columnStarts[column];
    int end = columnStarts[column + 1];
    // A column without gaps needs no search.
    return row - column < end - start && rows[start + row - column] == row
        ? start + row - column
        : Math.max(-1, Arrays.binarySearch(rows, start, end, row));
  }

  /** Overwrites {@code product} with the symmetric matrix of these values times {@code vector}. */
  public void multiply(double[] values, double[] vector, double[] product) {
    int n = dimension();
    Arrays.fill(product, 0, n, 0);
    for (int j = 0; j < n; j++) {
      if (j + 1 < n && columnStarts[j + 2] - columnStarts[j] == 2 * (n - j) - 1) {
        addFullColumns(j++, values, vector, product);
        continue;
      }
      double component = vector[j];
      double sum = values[columnStarts[j]] * component;
      for (int k = columnStarts[j] + 1, end = columnStarts[j + 1]; k < end; k++) {
        int i = rows[k];
        double entry = values[k];
        sum += entry * vector[i];
        product[i] += entry * component;
      }
      product[j] += sum;
    }
  }

  /** Takes columns j and j + 1, which have no gaps, twice as fast and with the same rounding. */
  private void addFullColumns(int j, double[] values, double[] vector, double[] product) {
    int left = columnStarts[j] - j;
    int right = columnStarts[j + 1] - j - 1;
    double first = vector[j];
    double second = vector[j + 1];
    double leftSum = values[left + j] * first + values[left + j + 1] * second;
    double rightSum = values[right + j + 1] * second;
    product[j + 1] += values[left + j + 1] * first;
    for (int i = j + 2, n = dimension(); i < n; i++) {
      double a = values[left + i];
      double b = values[right + i];
      leftSum += a * vector[i];
      rightSum += b * vector[i];
      product[i] = product[i] + a * first + b * second;
    }
    product[j] += leftSum;
    product[j + 1] += rightSum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparsePattern that
        && Arrays.equals(columnStarts, that.columnStarts)
        && Arrays.equals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(columnStarts) + Arrays.hashCode(rows);
  }

  void toDense(double[] values, double[] matrix) {
    int n = dimension();
    for (int j = 0; j < n; j++) {
      Arrays.fill(matrix, j * n + j, (j + 1) * n, 0);
      for (int k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        matrix[j * n + rows[k]] = values[k];
      }
    }
  }

  /** Collects places in any order, with repeats. */
  public static final class Builder {
    private final int dimension;
    private int[] members = new int[16];
    private int[] cliqueStarts = new int[16];
    private int cliques;

    private Builder(int dimension) {
      if (dimension < 0) {
        throw new InputException("a pattern cannot have " + dimension + " rows");
      }
      this.dimension = dimension;
    }

    /** Adds entry (i, j) and its mirror image. */
    public Builder add(int i, int j) {
      return addClique(new int[] {i, j}, 0, 2);
    }

    /**
     * Adds every pair among {@code variables[from]} to {@code variables[to - 1]}: the entries of a
     * term in those variables. Until {@link #build}, it takes memory for the variables alone.
     */
    public Builder addClique(int[] variables, int from, int to) {
      for (int k = from; k < to; k++) {
        if (variables[k] < 0 || variables[k] >= dimension) {
          throw new InputException(
              "index " + variables[k] + " is outside a pattern with rows 0 to " + (dimension - 1));
        }
      }
      if (to - from > 1) {
        int start = cliqueStarts[cliques];
        members = withRoom(members, start + to - from);
        System.arraycopy(variables, from, members, start, to - from);
        Arrays.sort(members, start, start + to - from);
        cliqueStarts = withRoom(cliqueStarts, cliques + 2);
        cliqueStarts[++cliques] = start + to - from;
      }
      return this;
    }

    /** Returns the pattern. */
    public SparsePattern build() {
      // Each variable's places in members, linked; the rest of the clique lies below the diagonal.
      int[] first = new int[dimension];
      Arrays.fill(first, -1);
      int[] next = new int[cliqueStarts[cliques]];
      int[] cliqueEnd = new int[next.length];
      for (int clique = 0; clique < cliques; clique++) {
        for (int k = cliqueStarts[clique]; k < cliqueStarts[clique + 1]; k++) {
          cliqueEnd[k] = cliqueStarts[clique + 1];
          next[k] = first[members[k]];
          first[members[k]] = k;
        }
      }
      int[] starts = new int[dimension + 1];
      int[] rows = new int[dimension];
      int[] seenIn = new int[dimension];
      Arrays.fill(seenIn, -1);
      int size = 0;
      for (int j = 0; j < dimension; j++) {
        rows = withRoom(rows, size + 1);
        rows[size++] = j;
        seenIn[j] = j;
        for (int place = first[j];
            place >= 0 && size - starts[j] < dimension - j;
            place = next[place]) {
          rows = withRoom(rows, size + cliqueEnd[place] - place);
          for (int k = place + 1; k < cliqueEnd[place]; k++) {
            if (seenIn[members[k]] != j) {
              seenIn[members[k]] = j;
              rows[size++] = members[k];
            }
          }
        }
        Arrays.sort(rows, starts[j], size);
        starts[j + 1] = size;
      }
      return new SparsePattern(starts, Arrays.copyOf(rows, size));
    }

    private static int[] withRoom(int[] array, int size) {
      return size <= array.length
          ? array
          : Arrays.copyOf(array, Math.max(size, array.length + array.length / 2));
    }
  }
}

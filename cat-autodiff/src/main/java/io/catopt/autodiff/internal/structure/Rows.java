package io.catopt.autodiff.internal.structure;

/** A sparse matrix by rows, in which a column may repeat. */
public record Rows(int[] starts, int[] columns, double[] values) {
  /** Returns the number of a row's entries. */
  public int length(int row) {
    return starts[row + 1] - starts[row];
  }

  /** Returns a row times a vector. */
  public double dot(int row, double[] vector) {
    double even = 0;
    double odd = 0;
    int k = starts[row];
    int end = starts[row + 1];
    for (; k + 1 < end; k += 2) {
      even += values[k] * vector[columns[k]];
      odd += values[k + 1] * vector[columns[k + 1]];
    }
    return k < end ? even + odd + values[k] * vector[columns[k]] : even + odd;
  }

  /** Adds a multiple of a row to a vector. */
  public void addTo(int row, double factor, double[] target) {
    addTo(row, factor, target, 0);
  }

  /** The same, for a vector that starts within an array. */
  public void addTo(int row, double factor, double[] target, int offset) {
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      target[offset + columns[k]] += factor * values[k];
    }
  }

  /** Collects entries in any order; within a row they keep that order. */
  static final class Builder {
    private final Ints rows = new Ints();
    private final Ints columns = new Ints();
    private final Doubles values = new Doubles();

    void add(int row, int column, double value) {
      rows.add(row);
      columns.add(column);
      values.add(value);
    }

    int addMultiple(int row, int source, double factor) {
      int size = size();
      for (int k = 0; k < size; k++) {
        if (rows.get(k) == source) {
          add(row, columns.get(k), factor * values.get(k));
        }
      }
      return size;
    }

    int size() {
      return rows.size();
    }

    Rows build(int rowCount) {
      int[] starts = new int[rowCount + 1];
      for (int k = 0; k < size(); k++) {
        starts[rows.get(k) + 1]++;
      }
      for (int row = 0; row < rowCount; row++) {
        starts[row + 1] += starts[row];
      }
      int[] next = starts.clone();
      Rows built = new Rows(starts, new int[size()], new double[size()]);
      for (int k = 0; k < size(); k++) {
        int place = next[rows.get(k)]++;
        built.columns[place] = columns.get(k);
        built.values[place] = values.get(k);
      }
      return built;
    }
  }
}

package io.catopt.autodiff.internal.array;

import io.catopt.autodiff.internal.code.Shares;
import io.catopt.dense.internal.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Operations that move entries. An index counts an array's entries by rows. */
final class Indexing {
  /** In the mean. */
  private static final int SHORTEST_RUN = 16;

  private static final int[] NO_RUNS = {};

  private Indexing() {}

  /** Returns whether entry e of one array and entry index[e] of another always share their row. */
  static boolean keepsRows(int[] index, int rows, int otherRows, int otherColumns) {
    int columns = index.length / rows;
    return rows == otherRows
        && IntStream.range(0, index.length)
            .allMatch(entry -> index[entry] / otherColumns == entry / columns);
  }

  /** Returns the index that gathers the transpose of a matrix of this shape. */
  static int[] transposing(int rows, int columns) {
    return IntStream.range(0, rows * columns).map(e -> e % rows * columns + e / rows).toArray();
  }

  /**
   * Returns where each run of consecutive places starts in an index, and then its length. Returns
   * none if the runs are too short to be worth taking whole.
   */
  static int[] runs(int[] index) {
    int[] bounds = new int[index.length / SHORTEST_RUN + 2];
    int count = 1;
    for (int entry = 1; entry <= index.length; entry++) {
      if (entry == index.length || index[entry] != index[entry - 1] + 1) {
        if (count == bounds.length) {
          return NO_RUNS;
        }
        bounds[count++] = entry;
      }
    }
    return Arrays.copyOf(bounds, count);
  }

  static void gather(int[] index, int[] runs, double[] from, double[] to) {
    if (runs.length > 0) {
      for (int k = 1; k < runs.length; k++) {
        System.arraycopy(from, index[runs[k - 1]], to, runs[k - 1], runs[k] - runs[k - 1]);
      }
      return;
    }
    Shares.evenly(
        index.length,
        index.length / 4.0,
        (first, end, member) -> {
          for (int entry = first; entry < end; entry++) {
            to[entry] = from[index[entry]];
          }
        });
  }

  static void scatter(int[] index, int[] runs, double[] from, double[] sums) {
    for (int k = 1; k < runs.length; k++) {
      addRun(from, runs[k - 1], sums, index[runs[k - 1]], runs[k] - runs[k - 1]);
    }
    for (int entry = 0; runs.length == 0 && entry < index.length; entry++) {
      sums[index[entry]] += from[entry];
    }
  }

  private static void addRun(double[] from, int first, double[] sums, int place, int count) {
    for (int k = 0; k < count; k++) {
      sums[place + k] += from[first + k];
    }
  }

  /** Entry e of the result is entry index[e] of the operand. */
  record Gather(int[] index) implements Operation {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      gather(index, NO_RUNS, operands[0].array(0), result.array(0));
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      return program.applyLike(step.operand(0), new Scatter(index), adjoint);
    }

    @Override
    public boolean isRowwise(Step step, int k) {
      return keepsRows(index, step.rows(), step.operand(0).rows(), step.operand(0).columns());
    }
  }

  /** The transpose of that: entry e of the operand is added to entry index[e] of the result. */
  record Scatter(int[] index) implements Operation {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      Arrays.fill(result.array(0), 0);
      scatter(index, NO_RUNS, operands[0].array(0), result.array(0));
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      return program.applyLike(step.operand(0), new Gather(index), adjoint);
    }

    @Override
    public boolean isRowwise(Step step, int k) {
      return keepsRows(index, step.operand(0).rows(), step.rows(), step.columns());
    }
  }
}

package io.catopt.autodiff.internal.array;

import io.catopt.autodiff.internal.code.Shares;
import io.catopt.dense.internal.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Operations that move entries. An index counts an array's entries by rows. */
final class Indexing {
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

  static void gather(int[] index, double[] from, double[] to) {
    Shares.evenly(
        index.length,
        index.length / 4.0,
        (first, end, member) -> {
          for (int entry = first; entry < end; entry++) {
            to[entry] = from[index[entry]];
          }
        });
  }

  static void scatter(int[] index, double[] from, double[] sums) {
    for (int entry = 0; entry < index.length; entry++) {
      sums[index[entry]] += from[entry];
    }
  }

  /** Entry e of the result is entry index[e] of the operand. */
  record Gather(int[] index) implements Operation {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      gather(index, operands[0].array(0), result.array(0));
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
      scatter(index, operands[0].array(0), result.array(0));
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

package io.catopt.autodiff.internal.array;

import io.catopt.autodiff.internal.code.Shares;
import io.catopt.dense.internal.Matrix;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.apache.commons.numbers.core.Sum;

/** Operations between a matrix and one number for each row, for each column, or for all. */
enum Reduction implements Operation {
  /** Sums over the axes in which the result has the extent 1. */
  SUM {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      double[] entries = operands[0].array(0);
      double[] sums = result.array(0);
      int width = operands[0].columns();
      if (sums.length == 1) {
        sums[0] = total(entries);
      } else if (result.columns() == 1) {
        byRows(operands[0], i -> sums[i] = plainSum(entries, i * width, (i + 1) * width));
      } else {
        Arrays.fill(sums, 0);
        for (int start = 0; start < entries.length; start += width) {
          for (int j = 0; j < width; j++) {
            sums[j] += entries[start + j];
          }
        }
      }
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array operand = step.operand(0);
      return adjoint.node().isConstant()
          ? operand.with(adjoint.node())
          : program.applyLike(operand, SPREAD, adjoint);
    }
  },

  /** Repeats the operand along its axes of extent 1. */
  SPREAD {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      double[] given = operands[0].array(0);
      double[] entries = result.array(0);
      int width = result.columns();
      if (given.length == 1) {
        Arrays.fill(entries, given[0]);
      } else if (operands[0].columns() == 1) {
        byRows(result, i -> Arrays.fill(entries, i * width, (i + 1) * width, given[i]));
      } else {
        byRows(result, i -> System.arraycopy(given, 0, entries, i * width, width));
      }
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      return program.applyLike(step.operand(0), SUM, adjoint);
    }
  },

  /** The largest entry of each row, taken as a constant: for a shift that cancels. */
  SHIFT {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      double[] entries = operands[0].array(0);
      int width = operands[0].columns();
      byRows(
          operands[0],
          i -> {
            double largest = entries[i * width];
            for (int j = 1; j < width; j++) {
              largest = Math.max(largest, entries[i * width + j]);
            }
            result.array(0)[i] = Double.isInfinite(largest) ? 0 : largest;
          });
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      throw new IllegalStateException("a shift has no derivative");
    }

    @Override
    public boolean isActiveIn(int k) {
      return false;
    }
  };

  /** Entries are added plainly in stretches of this many, and the stretches without loss. */
  private static final int STRETCH = 64;

  @Override
  public boolean isRowwise(Step step, int k) {
    return step.rows() == step.operand(0).rows();
  }

  private static void byRows(Matrix matrix, IntConsumer work) {
    Shares.evenly(
        matrix.rows(),
        (double) matrix.rows() * matrix.columns(),
        (from, to, member) -> {
          for (int row = from; row < to; row++) {
            work.accept(row);
          }
        });
  }

  private static double total(double[] entries) {
    double[] stretches = new double[(entries.length - 1) / STRETCH + 1];
    byRows(
        Matrix.of(entries, stretches.length, STRETCH),
        k ->
            stretches[k] =
                plainSum(entries, k * STRETCH, Math.min(entries.length, (k + 1) * STRETCH)));
    return Sum.of(stretches).getAsDouble();
  }

  private static double plainSum(double[] entries, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += entries[k];
    }
    return sum;
  }
}

package io.catopt.autodiff.internal.array;

import io.catopt.dense.internal.Kernels;
import io.catopt.dense.internal.Matrix;
import java.util.Arrays;

/** Matrix products. */
final class Products {
  private Products() {}

  /** Returns the work of a dense product with these extents, with the copying of its operands. */
  static double denseWork(double m, double k, double n) {
    return m * k * n / Kernels.SPEEDUP + (m * k + k * n + m * n) / 2;
  }

  /** AB, with either factor transposed if its flag is set. */
  record OfArrays(boolean transposeA, boolean transposeB) implements Operation {
    static Array of(Program program, Array a, boolean transposeA, Array b, boolean transposeB) {
      return program.apply(
          new OfArrays(transposeA, transposeB),
          transposeA ? a.columns() : a.rows(),
          transposeB ? b.rows() : b.columns(),
          a,
          b);
    }

    @Override
    public void compute(Matrix[] operands, Matrix result) {
      Matrix a = operands[0];
      Matrix b = operands[1];
      if (transposeB) {
        Arrays.fill(result.array(0), 0);
        Kernels.forExtents(result.rows(), b.columns(), result.columns())
            .addProduct(a, transposeA, b, true, result);
      } else {
        new OfData(new DenseData(a), transposeA).compute(new Matrix[] {b}, result);
      }
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array a = step.operand(0);
      Array b = step.operand(1);
      if (k == 0) {
        return transposeA
            ? of(program, b, transposeB, adjoint, true)
            : of(program, adjoint, false, b, !transposeB);
      }
      return transposeB
          ? of(program, adjoint, true, a, transposeA)
          : of(program, a, !transposeA, adjoint, false);
    }

    @Override
    public boolean isRowwise(Step step, int k) {
      return k == 0 && !transposeA;
    }

    @Override
    public double work(Step step) {
      Array a = step.operand(0);
      return denseWork(step.rows(), transposeA ? a.rows() : a.columns(), step.columns());
    }
  }

  /** A matrix of data, or its transpose, times the operand. */
  record OfData(Data data, boolean transposed) implements Operation {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      Matrix b = operands[0];
      double work = data.productWork(b.columns());
      if (transposed) {
        RowBlocks.sum(
            data,
            work,
            result.array(0),
            (from, to, sum) ->
                data.addProduct(
                    from, to, true, b.rows(from, to), Matrix.of(sum, result.rows(), b.columns())));
      } else {
        RowBlocks.forEach(
            data,
            work,
            (from, to) -> {
              Arrays.fill(result.array(0), from * b.columns(), to * b.columns(), 0);
              data.addProduct(from, to, false, b, result.rows(from, to));
            });
      }
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      return program.applyLike(step.operand(0), new OfData(data, !transposed), adjoint);
    }

    @Override
    public double work(Step step) {
      return data.productWork(step.columns());
    }
  }
}

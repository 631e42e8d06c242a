package io.catopt.autodiff.internal.array;

import io.catopt.autodiff.internal.array.Indexing.Gather;
import io.catopt.autodiff.internal.array.Products.OfArrays;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.dense.internal.Kernels;
import io.catopt.dense.internal.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Operations on a symmetric positive definite matrix K = LLᵀ. Where K is not definite, their
 * results are NaN. Those on K take L as their second operand, so that they share it, but are
 * differentiated by K, which takes far less work.
 */
enum Factored implements Operation {
  /** (A + Aᵀ)/2. Every K passes through it, so the other rules need not keep adjoints symmetric. */
  SYMMETRIC {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      double[] given = operands[0].array(0);
      double[] mean = result.array(0);
      for (int i = 0, n = result.rows(); i < n; i++) {
        for (int j = 0; j <= i; j++) {
          double entry = (given[i * n + j] + given[j * n + i]) / 2;
          mean[i * n + j] = entry;
          mean[j * n + i] = entry;
        }
      }
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      return program.applyLike(adjoint, SYMMETRIC, adjoint);
    }
  },

  /** L, from K. */
  CHOLESKY {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      if (!start(operands[0], result).factor(result)) {
        Arrays.fill(result.array(0), Double.NaN);
      }
    }

    /** L⁻ᵀ Φ(LᵀL̄) L⁻¹, transposed, where Φ keeps the lower triangle and halves the diagonal. */
    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array factor = program.resultOf(step);
      Array inner = lower(program, OfArrays.of(program, factor, true, adjoint, false), 0.5);
      Array left = program.applyLike(factor, SOLVE_UPPER, inner, factor);
      int n = factor.rows();
      Array turned = program.applyLike(factor, new Gather(Indexing.transposing(n, n)), left);
      return program.applyLike(factor, SOLVE_UPPER, turned, factor);
    }
  },

  /** L⁻¹B, from B and any lower triangular L. */
  SOLVE_LOWER {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      start(operands[0], result).solveLower(operands[1], false, result);
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array solved = program.applyLike(adjoint, SOLVE_UPPER, adjoint, step.operand(1));
      return k == 0
          ? solved
          : lower(program, minusOuter(program, solved, program.resultOf(step)), 1);
    }
  },

  /** L⁻ᵀB, from the same. */
  SOLVE_UPPER {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      start(operands[0], result).solveLower(operands[1], true, result);
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array solved = program.applyLike(adjoint, SOLVE_LOWER, adjoint, step.operand(1));
      return k == 0
          ? solved
          : lower(program, minusOuter(program, program.resultOf(step), solved), 1);
    }
  },

  /** K⁻¹B, from K, L and B. */
  SOLVE {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      Kernels kernels = start(operands[2], result);
      kernels.solveLower(operands[1], false, result);
      kernels.solveLower(operands[1], true, result);
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array solved = program.applyLike(adjoint, SOLVE, step.operand(0), step.operand(1), adjoint);
      return k == 2 ? solved : minusOuter(program, solved, program.resultOf(step));
    }
  },

  /** K⁻¹, from K and L. */
  INVERSE {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      start(operands[1], result).invertFactored(result);
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array negated = adjoint.with(program.graph.of(Op.NEGATE, adjoint.node()));
      return program.applyLike(adjoint, BOTH_SIDES, negated, program.resultOf(step));
    }
  },

  /** ASA, from symmetric S and A. The adjoint of K⁻¹ is such an S, having passed through K's. */
  BOTH_SIDES {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      start(operands[0], result).multiplyBothSides(operands[1], result);
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      throw new IllegalStateException("no third derivative is taken");
    }
  },

  /** log det K, from K and L. */
  LOG_DETERMINANT {
    @Override
    public void compute(Matrix[] operands, Matrix result) {
      Matrix factor = operands[1];
      result.array(0)[0] =
          2 * IntStream.range(0, factor.rows()).mapToDouble(i -> Math.log(factor.get(i, i))).sum();
    }

    @Override
    public Array pullBack(Program program, Step step, Array adjoint, int k) {
      Array matrix = step.operand(0);
      Array inverse = program.applyLike(matrix, INVERSE, matrix, step.operand(1));
      return program.times(inverse, Reduction.SUM.pullBack(program, step, adjoint, 0));
    }
  };

  @Override
  public boolean isActiveIn(int k) {
    return k != 1 || this == SOLVE_LOWER || this == SOLVE_UPPER;
  }

  @Override
  public double work(Step step) {
    return this == SYMMETRIC
        ? step.size()
        : Products.denseWork(step.rows(), step.rows(), step.columns());
  }

  /** Copies an operand into the result, and returns the kernels that are to work on it there. */
  private static Kernels start(Matrix operand, Matrix result) {
    System.arraycopy(operand.array(0), 0, result.array(0), 0, result.array(0).length);
    return Kernels.forExtents(result.rows(), result.rows(), result.columns());
  }

  /** Returns −ABᵀ. */
  private static Array minusOuter(Program program, Array a, Array b) {
    return OfArrays.of(program, a.with(program.graph.of(Op.NEGATE, a.node())), false, b, true);
  }

  /** Returns a square matrix's lower triangle, with its diagonal multiplied by a factor. */
  private static Array lower(Program program, Array square, double diagonal) {
    int n = square.rows();
    double[] mask = new double[n * n];
    Arrays.setAll(mask, entry -> entry / n > entry % n ? 1 : entry / n == entry % n ? diagonal : 0);
    return program.times(square, program.constant(DenseData.of(mask, n, n)));
  }
}

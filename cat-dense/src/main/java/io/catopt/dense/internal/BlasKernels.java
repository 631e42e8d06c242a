package io.catopt.dense.internal;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotri_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyr2k;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrmm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import io.catopt.api.Vectors;
import io.catopt.api.internal.Team;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;

/**
 * The kernels of OpenBLAS, on as many threads as the caller's team has. Operands pass through
 * native memory, since JavaCPP would copy the whole of a Java array in and out.
 */
final class BlasKernels implements Kernels {
  static final Kernels INSTANCE = new BlasKernels();

  /** A lower triangle by rows is an upper one by columns. */
  private static final byte UPPER = 'U';

  /** A thread keeps up to this many numbers for each operand between calls. */
  private static final int MOST_KEPT = 1 << 20;

  private static final ThreadLocal<Operand[]> OPERANDS =
      ThreadLocal.withInitial(() -> new Operand[] {new Operand(), new Operand(), new Operand()});

  @Override
  public void addProduct(Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix sum) {
    try (Call call = new Call()) {
      cblas_dgemm(
          CblasRowMajor,
          transposeA ? CblasTrans : CblasNoTrans,
          transposeB ? CblasTrans : CblasNoTrans,
          sum.rows(),
          sum.columns(),
          transposeA ? a.rows() : a.columns(),
          1,
          call.pass(a),
          a.columns(),
          call.pass(b),
          b.columns(),
          1,
          call.pass(sum),
          sum.columns());
      call.fetchLast(sum);
    }
  }

  /** The rows times √|w| go to the top if w is positive, and otherwise to the bottom. */
  @Override
  public void addGram(Matrix a, double[] weights, Matrix sum) {
    int n = a.columns();
    double[] line = new double[n];
    try (Call call = new Call()) {
      Operand scaled = call.reserve(a.rows() * n);
      int top = 0;
      for (int i = 0, bottom = a.rows(); i < a.rows(); i++) {
        System.arraycopy(a.array(i), a.offset(i), line, 0, n);
        Vectors.setScaled(line, Math.sqrt(Math.abs(weights[i])), line);
        scaled.buffer.put((weights[i] >= 0 ? top++ : --bottom) * n, line);
      }
      DoublePointer total = call.pass(sum);
      addSquare(1, scaled.pointer, top, n, total);
      addSquare(-1, scaled.pointer.position((long) top * n), a.rows() - top, n, total);
      scaled.pointer.position(0);
      call.fetchLast(sum);
    }
  }

  private static void addSquare(double sign, DoublePointer a, int rows, int n, DoublePointer sum) {
    if (rows > 0) {
      cblas_dsyrk(CblasRowMajor, CblasLower, CblasTrans, n, rows, sign, a, n, 1, sum, n);
    }
  }

  @Override
  public boolean factor(Matrix matrix) {
    int n = matrix.rows();
    try (Call call = new Call()) {
      int info = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER, n, call.pass(matrix), n);
      call.fetchLast(matrix);
      for (int i = 0; i < n; i++) {
        Arrays.fill(matrix.array(i), matrix.offset(i) + i + 1, matrix.offset(i) + n, 0);
      }
      return info == 0;
    }
  }

  @Override
  public void solveLower(Matrix lower, boolean transposed, Matrix b) {
    try (Call call = new Call()) {
      cblas_dtrsm(
          CblasRowMajor,
          CblasLeft,
          CblasLower,
          transposed ? CblasTrans : CblasNoTrans,
          CblasNonUnit,
          b.rows(),
          b.columns(),
          1,
          call.pass(lower),
          lower.columns(),
          call.pass(b),
          b.columns());
      call.fetchLast(b);
    }
  }

  @Override
  public void invertFactored(Matrix factor) {
    int n = factor.rows();
    try (Call call = new Call()) {
      LAPACKE_dpotri_work(LAPACK_COL_MAJOR, UPPER, n, call.pass(factor), n);
      call.fetchLast(factor);
    }
    mirrorLower(factor);
  }

  /** A diagonal S, such as a covariance's derivative by its noise, takes a third of the work. */
  @Override
  public void multiplyBothSides(Matrix a, Matrix s) {
    if (isDiagonal(s)) {
      double[] weights = new double[s.rows()];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = s.get(i, i);
        s.set(i, i, 0);
      }
      addGram(a, weights, s);
    } else {
      multiplyByHalves(a, s);
    }
    mirrorLower(s);
  }

  private static boolean isDiagonal(Matrix symmetric) {
    for (int i = 1; i < symmetric.rows(); i++) {
      for (int j = 0; j < i; j++) {
        if (symmetric.get(i, j) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** With S = T + Tᵀ for a triangular T, ASA is (AT)A + A(AT)ᵀ: a quarter less work. */
  private static void multiplyByHalves(Matrix a, Matrix s) {
    int n = a.rows();
    for (int i = 0; i < n; i++) {
      s.set(i, i, s.get(i, i) / 2);
    }
    try (Call call = new Call()) {
      DoublePointer whole = call.pass(a);
      DoublePointer half = call.pass(a);
      DoublePointer own = call.pass(s);
      cblas_dtrmm(
          CblasRowMajor,
          CblasRight,
          CblasLower,
          CblasNoTrans,
          CblasNonUnit,
          n,
          n,
          1,
          own,
          n,
          half,
          n);
      cblas_dsyr2k(CblasRowMajor, CblasLower, CblasNoTrans, n, n, 1, half, n, whole, n, 0, own, n);
      call.fetchLast(s);
    }
  }

  private static void mirrorLower(Matrix matrix) {
    for (int i = 0, n = matrix.rows(); i < n; i++) {
      double[] row = matrix.array(i);
      for (int j = i + 1, at = matrix.offset(i); j < n; j++) {
        row[at + j] = matrix.get(j, i);
      }
    }
  }

  /** One call's hold on the threads and on native memory. */
  private static final class Call implements AutoCloseable {
    private final BlasThreads threads = new BlasThreads(Team.current().size());
    private final Operand[] operands = OPERANDS.get();
    private int passed;

    Call() {
      threads.apply();
    }

    Operand reserve(int size) {
      return operands[passed++].reserve(size);
    }

    DoublePointer pass(Matrix matrix) {
      Operand operand = reserve(matrix.rows() * matrix.columns());
      copy(matrix, operand.buffer::put);
      return operand.pointer;
    }

    void fetchLast(Matrix matrix) {
      copy(matrix, operands[passed - 1].buffer::get);
    }

    private static void copy(Matrix matrix, Transfer transfer) {
      int step = matrix.isFlat() ? matrix.rows() : 1;
      for (int i = 0; i < matrix.rows(); i += step) {
        transfer.move(
            i * matrix.columns(), matrix.array(i), matrix.offset(i), step * matrix.columns());
      }
    }

    @Override
    public void close() {
      threads.close();
      for (Operand operand : operands) {
        if (operand.buffer.capacity() > MOST_KEPT) {
          operand.allocate(1);
        }
      }
    }
  }

  private interface Transfer {
    void move(int place, double[] array, int offset, int count);
  }

  /** Native memory that grows as needed. */
  static final class Operand {
    DoublePointer pointer = new DoublePointer(1L);
    DoubleBuffer buffer = pointer.asBuffer();

    /** Makes room for this many numbers, which may lose those that it holds. */
    Operand reserve(int size) {
      if (buffer.capacity() < size) {
        allocate(size);
      }
      return this;
    }

    void allocate(int size) {
      DoublePointer old = pointer;
      pointer = new DoublePointer((long) size);
      buffer = pointer.asBuffer();
      old.close();
    }
  }
}

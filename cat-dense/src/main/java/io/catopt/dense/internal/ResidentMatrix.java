package io.catopt.dense.internal;

import io.catopt.dense.internal.BlasKernels.Operand;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix that OpenBLAS multiplies by one vector after another. Each thread keeps the
 * last one that it used in native memory, since copying takes longer than a product.
 */
public final class ResidentMatrix {
  private static final ThreadLocal<Copy> COPIES = ThreadLocal.withInitial(Copy::new);

  private final int order;
  private final double[] lower;

  /** What a copy holds on to, so that it does not keep the entries alive. */
  private final Object mark = new Object();

  /**
   * Takes the lower triangle, packed by columns, which must not change afterwards. OpenBLAS must
   * {@link OpenBlas#keepsMatrices keep matrices} of this order.
   */
  public ResidentMatrix(int order, double[] lower) {
    this.order = order;
    this.lower = lower;
  }

  /** Overwrites {@code product}. It takes one thread, so no digit depends on the run's. */
  public void multiply(double[] vector, double[] product) {
    Copy copy = COPIES.get();
    if (copy.mark != mark) {
      copy.load(this);
    }
    copy.vector.buffer.put(0, vector, 0, order);
    // Not every BLAS clears a NaN from the last product when it scales by 0.
    copy.product.pointer.zero();
    try (BlasThreads threads = new BlasThreads(1)) {
      threads.apply();
      openblas.cblas_dsymv(
          openblas.CblasColMajor,
          openblas.CblasLower,
          order,
          1,
          copy.entries.pointer,
          order,
          copy.vector.pointer,
          1,
          1,
          copy.product.pointer,
          1);
    }
    copy.product.buffer.get(0, product, 0, order);
  }

  private static final class Copy {
    final Operand entries = new Operand();
    final Operand vector = new Operand();
    final Operand product = new Operand();
    @Nullable Object mark;

    void load(ResidentMatrix matrix) {
      int n = matrix.order;
      entries.reserve(n * n);
      vector.reserve(n);
      product.reserve(n);
      for (int j = 0, start = 0; j < n; start += n - j, j++) {
        entries.buffer.put(j * n + j, matrix.lower, start, n - j);
      }
      mark = matrix.mark;
    }
  }
}

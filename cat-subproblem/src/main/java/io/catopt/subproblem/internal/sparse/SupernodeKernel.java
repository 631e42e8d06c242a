package io.catopt.subproblem.internal.sparse;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;

import io.catopt.subproblem.internal.linear.BlasThreads;
import io.catopt.subproblem.internal.linear.CholeskyKernel;
import io.catopt.subproblem.internal.linear.Memory;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/**
 * Left-looking supernodal Cholesky: each run of columns is a dense block, worked on by OpenBLAS.
 */
final class SupernodeKernel implements CholeskyKernel {
  /** An update is made this many columns at a time, which bounds its buffer and its wasted half. */
  private static final int PANEL = 96;

  /** A block with fewer entries is solved with in Java, since a native call would cost more. */
  private static final int NATIVE_SOLVE = 400;

  private final Triangle source;
  private final Supernodes runs;
  private final BlasThreads threads;
  private final int[] offsets;

  /** Each row's place in the block being factored, and the same for the rows of one update. */
  private final int[] places;

  private final int[] updatePlaces;
  private final double[] gathered;
  private final double[] zeros;

  // BLAS takes a position from each pointer, so one call needs two views of the same memory.
  private final DoublePointer storage;
  private final DoublePointer storageToo;
  private final DoubleBuffer factor;
  private final DoublePointer scratch;
  private final DoublePointer scratchToo;
  private final DoubleBuffer update;

  SupernodeKernel(Analysis analysis, int threads) {
    this.source = analysis.columns;
    this.runs = Supernodes.relaxed(analysis);
    this.threads = new BlasThreads(threads);
    offsets = new int[runs.count + 1];
    int tallest = 0;
    for (int s = 0; s < runs.count; s++) {
      offsets[s + 1] = Math.addExact(offsets[s], Math.multiplyExact(runs.width(s), runs.height(s)));
      tallest = Math.max(tallest, runs.height(s));
    }
    Memory.requireBuffer(offsets[runs.count]);
    places = new int[analysis.order.length];
    updatePlaces = new int[tallest];
    gathered = new double[tallest];
    zeros = new double[tallest];
    storage = new DoublePointer((long) offsets[runs.count]);
    storageToo = new DoublePointer(storage);
    factor = storage.asBuffer();
    scratch = new DoublePointer((long) tallest * PANEL);
    scratchToo = new DoublePointer(scratch);
    update = scratch.asBuffer();
  }

  @Override
  public int factor(double[] matrix, double shift) {
    threads.apply();
    runs.resetSchedule();
    for (int s = 0; s < runs.count; s++) {
      load(s, matrix, shift);
      for (int earlier = runs.takeUpdate(s); earlier >= 0; earlier = runs.takeUpdate(s)) {
        subtract(earlier, s);
      }
      int width = runs.width(s);
      int height = runs.height(s);
      int info =
          LAPACKE_dpotrf_work(
              LAPACK_COL_MAJOR, (byte) 'L', width, storage.position(offsets[s]), height);
      if (info != 0) {
        return runs.firsts[s] + info - 1;
      }
      if (height > width) {
        cblas_dtrsm(
            CblasColMajor,
            CblasRight,
            CblasLower,
            CblasTrans,
            CblasNonUnit,
            height - width,
            width,
            1,
            storage,
            height,
            storageToo.position(offsets[s] + (long) width),
            height);
      }
      runs.schedule(s, runs.rowStarts[s] + width);
    }
    return places.length;
  }

  private void load(int s, double[] matrix, double shift) {
    int height = runs.height(s);
    for (int k = 0; k < height; k++) {
      places[runs.rows[runs.rowStarts[s] + k]] = k;
    }
    for (int c = 0, j = runs.firsts[s]; c < runs.width(s); c++, j++) {
      int column = offsets[s] + c * height;
      factor.put(column + c, zeros, 0, height - c);
      for (int k = source.starts()[j]; k < source.starts()[j + 1]; k++) {
        factor.put(column + places[source.indices()[k]], matrix[source.sources()[k]]);
      }
      factor.put(column + c, factor.get(column + c) + shift);
    }
  }

  /** Subtracts an earlier run's outer product from run s. */
  private void subtract(int earlier, int s) {
    int from = runs.cursors[earlier];
    int count = runs.rowStarts[earlier + 1] - from;
    int columns = 0;
    for (int k = 0; k < count; k++) {
      updatePlaces[k] = places[runs.rows[from + k]];
      columns += updatePlaces[k] < runs.width(s) ? 1 : 0;
    }
    int height = runs.height(earlier);
    for (int first = 0; first < columns; first += PANEL) {
      int panel = Math.min(PANEL, columns - first);
      int length = count - first;
      long start = offsets[earlier] + from - runs.rowStarts[earlier] + (long) first;
      cblas_dgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasTrans,
          length,
          panel,
          runs.width(earlier),
          1,
          storage.position(start),
          height,
          storage,
          height,
          0,
          scratch,
          length);
      for (int c = 0; c < panel; c++) {
        scatter(
            c * length - first,
            offsets[s] + updatePlaces[first + c] * runs.height(s),
            first + c,
            count);
      }
    }
    runs.schedule(earlier, from + columns);
  }

  private void scatter(int updateColumn, int targetColumn, int from, int to) {
    for (int k = from; k < to; k++) {
      int target = targetColumn + updatePlaces[k];
      factor.put(target, factor.get(target) - update.get(updateColumn + k));
    }
  }

  @Override
  public void forward(double[] b, int order) {
    for (int s = 0; s < runs.count && runs.firsts[s] < order; s++) {
      solveBlock(s, b, order, false);
    }
  }

  @Override
  public void backward(double[] b, int order) {
    for (int s = runs.count - 1; s >= 0; s--) {
      if (runs.firsts[s] < order) {
        solveBlock(s, b, order, true);
      }
    }
  }

  private void solveBlock(int s, double[] b, int order, boolean transposed) {
    int width = Math.min(runs.width(s), order - runs.firsts[s]);
    int used = width < runs.width(s) ? width : runs.height(s);
    int firstRow = runs.rowStarts[s];
    for (int k = 0; k < used; k++) {
      gathered[k] = b[runs.rows[firstRow + k]];
    }
    if (width * used < NATIVE_SOLVE) {
      solveInJava(offsets[s], runs.height(s), width, used, transposed);
    } else {
      solveNatively(offsets[s], runs.height(s), width, used, transposed);
    }
    for (int k = 0, changed = transposed ? width : used; k < changed; k++) {
      b[runs.rows[firstRow + k]] = gathered[k];
    }
  }

  private void solveInJava(int offset, int height, int width, int used, boolean transposed) {
    for (int c = 0; !transposed && c < width; c++) {
      int column = offset + c * height;
      double solved = gathered[c] / factor.get(column + c);
      gathered[c] = solved;
      for (int k = c + 1; k < used; k++) {
        gathered[k] -= solved * factor.get(column + k);
      }
    }
    for (int c = width - 1; transposed && c >= 0; c--) {
      int column = offset + c * height;
      double sum = gathered[c];
      for (int k = used - 1; k > c; k--) {
        sum -= gathered[k] * factor.get(column + k);
      }
      gathered[c] = sum / factor.get(column + c);
    }
  }

  private void solveNatively(int offset, int height, int width, int used, boolean transposed) {
    update.put(0, gathered, 0, used);
    storage.position(offset);
    storageToo.position(offset + (long) width);
    scratchToo.position(width);
    if (transposed && used > width) {
      cblas_dgemv(
          CblasColMajor,
          CblasTrans,
          used - width,
          width,
          -1,
          storageToo,
          height,
          scratchToo,
          1,
          1,
          scratch,
          1);
    }
    cblas_dtrsv(
        CblasColMajor,
        CblasLower,
        transposed ? CblasTrans : CblasNoTrans,
        CblasNonUnit,
        width,
        storage,
        height,
        scratch,
        1);
    if (!transposed && used > width) {
      cblas_dgemv(
          CblasColMajor,
          CblasNoTrans,
          used - width,
          width,
          -1,
          storageToo,
          height,
          scratch,
          1,
          1,
          scratchToo,
          1);
    }
    update.get(0, gathered, 0, used);
  }

  @Override
  public void close() {
    threads.close();
    storage.deallocate();
    scratch.deallocate();
  }
}

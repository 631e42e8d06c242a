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

import io.catopt.api.internal.Team;
import io.catopt.dense.internal.BlasThreads;
import io.catopt.subproblem.internal.linear.Memory;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/** Blocks in native memory, worked on by OpenBLAS. */
final class BlasPanels implements Panels {
  /** An update is made this many columns at a time, which bounds its buffer and its wasted half. */
  private static final int PANEL = 96;

  /** A block with fewer entries is solved with in Java, since a native call would cost more. */
  private static final int NATIVE_SOLVE = 400;

  /** A block is given OpenBLAS's own threads from this many multiplications. */
  private static final double THREADED_WORK = 3e7;

  private final Supernodes runs;
  private final int[] offsets;
  private final double[] zeros;
  private final BlasThreads single = new BlasThreads(1);
  private final BlasThreads many;
  private final boolean owner;

  // BLAS takes a position from each pointer, so one call needs two views of the same memory.
  private final DoublePointer storage;
  private final DoublePointer storageToo;
  private final DoubleBuffer factor;
  private final DoublePointer scratch;
  private final DoublePointer scratchToo;
  private final DoubleBuffer update;

  private BlasPanels(
      Supernodes runs, int[] offsets, DoublePointer storage, int threads, boolean owner) {
    this.runs = runs;
    this.offsets = offsets;
    this.storage = storage;
    this.owner = owner;
    many = new BlasThreads(threads);
    zeros = new double[runs.tallest()];
    storageToo = new DoublePointer(storage);
    factor = storage.position(0).asBuffer();
    scratch = new DoublePointer((long) zeros.length * PANEL);
    scratchToo = new DoublePointer(scratch);
    update = scratch.asBuffer();
  }

  static Panels of(Supernodes runs, int threads) {
    int[] offsets = new int[runs.count + 1];
    for (int s = 0; s < runs.count; s++) {
      offsets[s + 1] = Math.addExact(offsets[s], Math.multiplyExact(runs.width(s), runs.height(s)));
    }
    Memory.requireBuffer(offsets[runs.count]);
    return new BlasPanels(
        runs, offsets, new DoublePointer((long) offsets[runs.count]), threads, true);
  }

  @Override
  public Panels view() {
    return new BlasPanels(runs, offsets, new DoublePointer(storage), 1, false);
  }

  @Override
  public void prepare() {
    single.apply();
  }

  @Override
  public void clear(int run, int column) {
    int height = runs.height(run);
    factor.put(offsets[run] + column * height + column, zeros, 0, height - column);
  }

  @Override
  public void add(int run, int row, int column, double value) {
    int place = offsets[run] + column * runs.height(run) + row;
    factor.put(place, factor.get(place) + value);
  }

  @Override
  public void subtract(int source, int from, int to, int target, int[] places) {
    int height = runs.height(source);
    for (int first = from; first < to; first += PANEL) {
      int panel = Math.min(PANEL, to - first);
      int length = height - first;
      cblas_dgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasTrans,
          length,
          panel,
          runs.width(source),
          1,
          storage.position(offsets[source] + (long) first),
          height,
          storage,
          height,
          0,
          scratch,
          length);
      for (int c = 0; c < panel; c++) {
        scatter(
            c * length - first,
            offsets[target] + places[first + c] * runs.height(target),
            first + c,
            height,
            places);
      }
    }
  }

  private void scatter(int updateColumn, int targetColumn, int from, int to, int[] places) {
    for (int k = from; k < to; k++) {
      int target = targetColumn + places[k];
      factor.put(target, factor.get(target) - update.get(updateColumn + k));
    }
  }

  @Override
  public int factor(int s) {
    int width = runs.width(s);
    int height = runs.height(s);
    // Inside a task the other threads are busy, and the team is this one alone.
    boolean threaded = (double) width * width * height > THREADED_WORK && Team.current().size() > 1;
    if (threaded) {
      many.apply();
    }
    int info =
        LAPACKE_dpotrf_work(
            LAPACK_COL_MAJOR, (byte) 'L', width, storage.position(offsets[s]), height);
    if (info == 0 && height > width) {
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
    if (threaded) {
      single.apply();
    }
    return info == 0 ? width : info - 1;
  }

  @Override
  public void solve(int run, double[] values, int width, int height, boolean transposed) {
    if (width * height < NATIVE_SOLVE) {
      solveInJava(offsets[run], values, runs.height(run), width, height, transposed);
    } else {
      solveNatively(offsets[run], values, runs.height(run), width, height, transposed);
    }
  }

  private void solveInJava(
      int offset, double[] values, int height, int width, int used, boolean transposed) {
    for (int c = 0; !transposed && c < width; c++) {
      int column = offset + c * height;
      double solved = values[c] / factor.get(column + c);
      values[c] = solved;
      for (int k = c + 1; k < used; k++) {
        values[k] -= solved * factor.get(column + k);
      }
    }
    for (int c = width - 1; transposed && c >= 0; c--) {
      int column = offset + c * height;
      double sum = values[c];
      for (int k = used - 1; k > c; k--) {
        sum -= values[k] * factor.get(column + k);
      }
      values[c] = sum / factor.get(column + c);
    }
  }

  private void solveNatively(
      int offset, double[] values, int height, int width, int used, boolean transposed) {
    update.put(0, values, 0, used);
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
    update.get(0, values, 0, used);
  }

  @Override
  public void close() {
    many.close();
    single.close();
    scratch.deallocate();
    if (owner) {
      storage.deallocate();
    }
  }
}

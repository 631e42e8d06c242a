package io.catopt.dense.internal;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack;

/**
 * One user's hold on OpenBLAS's thread count, which is a single setting for the process. The host
 * program's count comes back when the last hold is closed.
 */
public final class BlasThreads implements AutoCloseable {
  private static final Object LOCK = new Object();
  private static int holders;
  private static int hostCount;
  private static int ourCount;

  private final int threads;
  private boolean holding;

  /** Changes nothing until {@link #apply}. */
  public BlasThreads(int threads) {
    this.threads = threads;
  }

  /** Returns the number of threads that OpenBLAS would use now. */
  public static int current() {
    return Setting.NATIVE.read.getAsInt();
  }

  /** Sets the count. Call it before each factorization, since another run may have set its own. */
  public void apply() {
    synchronized (LOCK) {
      int found = current();
      if (holders == 0 || found != ourCount) {
        hostCount = found;
      }
      holders += holding ? 0 : 1;
      holding = true;
      if (found != threads) {
        Setting.NATIVE.write.accept(threads);
      }
      ourCount = current();
    }
  }

  @Override
  public void close() {
    synchronized (LOCK) {
      // A count other than ours is one that the host has set meanwhile, and stays.
      if (holding && --holders == 0 && current() == ourCount && ourCount != hostCount) {
        Setting.NATIVE.write.accept(hostCount);
      }
      holding = false;
    }
  }

  private record Setting(IntSupplier read, IntConsumer write) {
    static final Setting NATIVE = find();

    /**
     * JavaCPP's setter looks its symbols up on each call, for 200 µs, and its getter only recalls
     * what was set. They serve only where another BLAS has been put in OpenBLAS's place.
     */
    private static Setting find() {
      Loader.load(openblas.class);
      Pointer getter = Loader.addressof("openblas_get_num_threads");
      Pointer setter = Loader.addressof("openblas_set_num_threads");
      if (getter == null || setter == null) {
        return new Setting(
            openblas_nolapack::blas_get_num_threads, openblas_nolapack::blas_set_num_threads);
      }
      // JavaCPP has no type for int f(void); under C's convention an unused argument is harmless.
      var get = new openblas_nolapack.MklSetNumThreadsLocal() {}.put(getter);
      var set = new openblas_nolapack.SetNumThreads() {}.put(setter);
      return new Setting(() -> get.call(0), set::call);
    }
  }
}

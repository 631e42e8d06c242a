package io.catopt.dense.internal;

import io.catopt.api.internal.NativeLibraries;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Loads OpenBLAS on first need. The system property {@code catopt.native=false} prevents that, and
 * its jars may be left out. Nothing that touches them is reached unless it is {@link #available}.
 */
public final class OpenBlas {
  /** From this order OpenBLAS repays loading it; see docs/performance.md. */
  public static final int NATIVE_FROM = 96;

  /** A thread keeps a matrix of up to this order, in 8 MB. A larger one is far out of the cache. */
  private static final int MOST_RESIDENT = 1024;

  /** After this many multiplications in Java, OpenBLAS would have saved about a second. */
  private static final double MISSED_WORK = 1e10;

  private static final AtomicLong WORK_IN_JAVA = new AtomicLong();

  private OpenBlas() {}

  /** Returns whether the native library is usable, loading it if need be. */
  public static boolean available() {
    return !isTurnedOff() && Library.FAILURE == null;
  }

  /** Returns whether a {@link ResidentMatrix} of this order is possible, and pays. */
  public static boolean keepsMatrices(int order) {
    return order >= NATIVE_FROM && order <= MOST_RESIDENT && available();
  }

  private static boolean isTurnedOff() {
    return "false".equals(System.getProperty("catopt.native"));
  }

  /** Returns the library's version and any forced kernel, for a result's provenance. */
  public static String description() {
    String kernel = System.getenv("OPENBLAS_CORETYPE");
    return available()
        ? Binding.version() + (kernel == null ? "" : ", " + kernel + " kernels")
        : "none (plain Java)";
  }

  /** Counts work that OpenBLAS could have done, and says once how to get it when that matters. */
  public static void missed(double multiplications) {
    long before = WORK_IN_JAVA.getAndAdd((long) multiplications);
    if (before < MISSED_WORK
        && before + (long) multiplications >= MISSED_WORK
        && !isTurnedOff()
        && !available()) {
      LoggerFactory.getLogger(OpenBlas.class)
          .warn(
              "Large matrices are being factored or multiplied in Java, which is slower than"
                  + " OpenBLAS. {}",
              Library.FAILURE);
    }
  }

  private static final class Library {
    /** Why it did not load, and what to do. */
    static final @Nullable String FAILURE = load();

    private static @Nullable String load() {
      try {
        Binding.load();
        return null;
      } catch (LinkageError | RuntimeException e) {
        return NativeLibraries.advice(
            "OpenBLAS", "org.bytedeco:openblas and org.bytedeco:javacpp", e);
      }
    }
  }

  private static final class Binding {
    static void load() {
      Loader.load(openblas.class);
    }

    static String version() {
      return openblas.OPENBLAS_VERSION.strip();
    }
  }
}

package io.catopt.subproblem.internal.linear;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.slf4j.LoggerFactory;

/** Loads OpenBLAS on first need. The system property {@code catopt.native=false} prevents that. */
public final class OpenBlas {
  private OpenBlas() {}

  /** Returns whether the native library is usable, loading it if need be. */
  public static boolean available() {
    return Library.LOADED;
  }

  /** Returns the library's version and any forced kernel, for a result's provenance. */
  public static String description() {
    String kernel = System.getenv("OPENBLAS_CORETYPE");
    return available()
        ? openblas.OPENBLAS_VERSION.strip() + (kernel == null ? "" : ", " + kernel + " kernels")
        : "none (plain Java)";
  }

  private static final class Library {
    static final boolean LOADED = load();

    private static boolean load() {
      if ("false".equals(System.getProperty("catopt.native"))) {
        return false;
      }
      try {
        Loader.load(openblas.class);
        return true;
      } catch (LinkageError | RuntimeException e) {
        LoggerFactory.getLogger(OpenBlas.class)
            .warn(
                "OpenBLAS did not load, so large matrices are factored more slowly, in Java: {}",
                e.toString());
        return false;
      }
    }
  }
}

package io.catopt.subproblem.internal.linear;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import java.util.Locale;

/** Decides what fits, from the heap's limit alone so that a run repeats exactly. */
public final class Memory {
  /** Native memory is counted too: the limit is the user's word on how much a run may take. */
  private static final double SHARE = 0.6;

  private Memory() {}

  /** Returns whether a solver may take this many bytes. */
  public static boolean fits(double bytes) {
    return bytes <= SHARE * Runtime.getRuntime().maxMemory();
  }

  /** Refuses what does not fit, with the size needed. */
  public static void require(double bytes, String what) {
    if (!fits(bytes)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs %.1f GB, which takes a heap of %.1f GB, and the heap is %.1f GB; raise it"
                  + " with JAVA_OPTS=-Xmx..., or use subproblem=auto",
              what,
              bytes / 1e9,
              bytes / SHARE / 1e9,
              Runtime.getRuntime().maxMemory() / 1e9));
    }
  }

  /** Refuses more numbers than one buffer can index. */
  public static void requireBuffer(long numbers) {
    if (numbers > Integer.MAX_VALUE / 8) {
      throw new InputException(
          "a sparse factor of "
              + numbers
              + " entries is beyond the limit of 2 GB; use subproblem=lanczos");
    }
  }

  /** Refuses work on this many n × n matrices if they do not fit. */
  public static void requireDense(int dimension, int matrices, String what) {
    String subject = what + " of order " + dimension;
    Memory.require(8.0 * matrices * dimension * dimension, subject);
    if (dimension > Hessian.MAX_DENSE_DIMENSION) {
      throw new InputException(subject + " is beyond the largest Java array; use subproblem=auto");
    }
  }
}

package io.catopt.baselines;

import io.catopt.api.run.Run;

/**
 * Counts the steps in a row that were as bold as a method allows. Such steps cannot grow fast
 * enough to show that f is unbounded, so after many of them, and at each doubling, their ray is
 * probed.
 */
final class BoldSteps {
  private static final int FIRST_PROBE = 64;

  private long count;

  void observe(Run run, boolean bold, double[] step) {
    count = bold ? count + 1 : 0;
    if (count >= FIRST_PROBE && Long.bitCount(count) == 1) {
      run.probeUnbounded(step);
    }
  }
}

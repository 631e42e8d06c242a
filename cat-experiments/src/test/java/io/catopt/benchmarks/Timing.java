package io.catopt.benchmarks;

import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Times competitors in alternation, so that a noisy machine treats them alike. */
final class Timing {
  private static final int ROUNDS = 15;
  private static final long ROUND_NANOS = 30_000_000;

  private Timing() {}

  /** Returns each action's median seconds a call, after as many rounds again of warm-up. */
  static double[] medians(Runnable... actions) {
    double[][] seconds = new double[actions.length][ROUNDS];
    for (int round = 0; round < 2 * ROUNDS; round++) {
      for (int a = 0; a < actions.length; a++) {
        long began = System.nanoTime();
        int calls = 0;
        do {
          actions[a].run();
          calls++;
        } while (System.nanoTime() - began < ROUND_NANOS);
        seconds[a][round % ROUNDS] = (double) (System.nanoTime() - began) / 1e9 / calls;
      }
    }
    return Stream.of(seconds).mapToDouble(Timing::median).toArray();
  }

  static double median(double[] values) {
    return StatUtils.percentile(values, 50);
  }

  static double once(Runnable action) {
    long began = System.nanoTime();
    action.run();
    return (double) (System.nanoTime() - began) / 1e9;
  }
}

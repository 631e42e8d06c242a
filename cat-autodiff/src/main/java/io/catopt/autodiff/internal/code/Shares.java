package io.catopt.autodiff.internal.code;

import io.catopt.api.internal.Team;

/** Divides a range of independent work among the run's threads, if there is enough of it. */
public final class Shares {
  /** Handing out less than this many multiplications would take longer than doing them. */
  public static final double LEAST_WORK = 2e4;

  private Shares() {}

  /** Work on the indices from {@code from} to {@code to - 1}. */
  @FunctionalInterface
  public interface Range {
    /** Does it. No two members that work at once have the same number. */
    void run(int from, int to, int member);
  }

  /** Returns among how many threads this much work is shared. */
  public static int count(double work) {
    return work < LEAST_WORK ? 1 : (int) Math.min(Team.current().size(), 2 * work / LEAST_WORK);
  }

  /** Does a range whose indices take equal work, which is given for all of them. */
  public static void evenly(int size, double work, Range range) {
    int shares = count(work);
    if (shares == 1) {
      range.run(0, size, 0);
    } else {
      Team.current()
          .forEach(
              shares,
              (p, member) ->
                  range.run(
                      (int) ((long) size * p / shares), (int) (size * (p + 1L) / shares), member));
    }
  }

  /** Returns the bounds of shares of equal work, given the work before each index and after all. */
  public static int[] balanced(int[] before, int shares) {
    int size = before.length - 1;
    int[] bounds = new int[shares + 1];
    for (int p = 1, index = 0; p < shares; p++) {
      while (before[index] < (long) before[size] * p / shares) {
        index++;
      }
      bounds[p] = index;
    }
    bounds[shares] = size;
    return bounds;
  }
}

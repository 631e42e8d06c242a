package io.catopt.subproblem.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * L's columns in runs that share their rows. A run's rows ascend, and start with its own columns.
 * It also keeps the left-looking schedule: which finished runs next update which.
 */
final class Supernodes {
  final int count;
  final int[] firsts;
  final int[] rowStarts;
  final int[] rows;

  /**
   * For each finished run, the place in {@link #rows} of the first row that it has yet to update.
   */
  final int[] cursors;

  private final int[] runOf;
  private final int[] waiting;
  private final int[] nextWaiting;

  private Supernodes(Analysis analysis, int[] firsts) {
    this.count = firsts.length - 1;
    this.firsts = firsts;
    runOf = new int[analysis.order.length];
    rowStarts = new int[count + 1];
    for (int s = 0; s < count; s++) {
      Arrays.fill(runOf, firsts[s], firsts[s + 1], s);
      rowStarts[s + 1] = rowStarts[s] + width(s) - 1 + analysis.counts[firsts[s + 1] - 1];
    }
    rows = new int[rowStarts[count]];
    cursors = Arrays.copyOf(rowStarts, count);
    waiting = new int[count];
    nextWaiting = new int[count];
    Triangle byRows = Triangle.of(analysis.pattern, analysis.order, true);
    int[] reachedBy = MinimumDegree.filled(count);
    for (int i = 0; i < runOf.length; i++) {
      rows[cursors[runOf[i]]++] = i;
      reachedBy[runOf[i]] = i;
      for (int k = byRows.starts()[i]; k < byRows.starts()[i + 1]; k++) {
        for (int s = runOf[byRows.indices()[k]];
            reachedBy[s] != i;
            s = runOf[analysis.parent[firsts[s + 1] - 1]]) {
          reachedBy[s] = i;
          rows[cursors[s]++] = i;
        }
      }
    }
  }

  /** Returns the runs of one column each. */
  static Supernodes single(Analysis analysis) {
    return new Supernodes(analysis, IntStream.rangeClosed(0, analysis.order.length).toArray());
  }

  /** Returns long runs, which store some zeros so that BLAS gets blocks worth its call. */
  static Supernodes relaxed(Analysis analysis) {
    int n = analysis.order.length;
    int[] counts = analysis.counts;
    int[] firsts = new int[n + 1];
    int begun = n;
    firsts[n] = n;
    double nonzeros = 0;
    // From the last column back, each exact run joins the run after it if that adds few zeros.
    for (int last = n - 1, first; last >= 0; last = first - 1) {
      double own = counts[last];
      for (first = last;
          first > 0
              && analysis.parent[first - 1] == first
              && counts[first - 1] == counts[first] + 1;
          first--) {
        own += counts[first - 1];
      }
      int end = begun < n ? firsts[begun + 1] : 0;
      if (analysis.parent[last] >= 0
          && analysis.parent[last] < end
          && isCompact(end - first, counts[end - 1] - 1, nonzeros + own)) {
        nonzeros += own;
      } else {
        begun--;
        nonzeros = own;
      }
      firsts[begun] = first;
    }
    return new Supernodes(analysis, Arrays.copyOfRange(firsts, begun, n + 1));
  }

  private static boolean isCompact(int width, int below, double nonzeros) {
    double zeroShare = 1 - nonzeros / (width * (below + (width + 1) / 2.0));
    return zeroShare < (width <= 4 ? 1 : width <= 16 ? 0.7 : width <= 48 ? 0.15 : 0.05);
  }

  int width(int s) {
    return firsts[s + 1] - firsts[s];
  }

  int height(int s) {
    return rowStarts[s + 1] - rowStarts[s];
  }

  int tallest() {
    return IntStream.range(0, count).map(this::height).max().orElse(0);
  }

  void resetSchedule() {
    Arrays.fill(waiting, -1);
  }

  /** Makes a finished run wait for the run of the row at this place in {@link #rows}, if any. */
  void schedule(int finished, int cursor) {
    cursors[finished] = cursor;
    if (cursor < rowStarts[finished + 1]) {
      int target = runOf[rows[cursor]];
      nextWaiting[finished] = waiting[target];
      waiting[target] = finished;
    }
  }

  /** Takes one of the runs that must update run s, or returns -1. */
  int takeUpdate(int s) {
    int source = waiting[s];
    if (source >= 0) {
      waiting[s] = nextWaiting[source];
    }
    return source;
  }
}

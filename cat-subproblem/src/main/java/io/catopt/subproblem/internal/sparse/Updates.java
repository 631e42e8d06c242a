package io.catopt.subproblem.internal.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which earlier runs update each run of columns, in an order that is fixed beforehand so that
 * rounding does not depend on the threads.
 */
final class Updates {
  /** The updates of run s are those from {@code starts[s]} to {@code starts[s + 1] - 1}. */
  final int[] starts;

  final int[] sources;

  /** The place, among its source's rows, of the first row that an update changes. */
  final int[] firstRows;

  /** The multiplications that each run takes, with its updates. */
  private final double[] work;

  private final Supernodes runs;

  Updates(Supernodes runs) {
    this.runs = runs;
    starts = new int[runs.count + 1];
    work = new double[runs.count];
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder at = IntStream.builder();
    runs.resetSchedule();
    for (int s = 0; s < runs.count; s++) {
      starts[s + 1] = starts[s];
      work[s] = runs.height(s) * (10 + runs.width(s) / 2.0) * runs.width(s);
      for (int earlier = runs.takeUpdate(s); earlier >= 0; earlier = runs.takeUpdate(s)) {
        int first = runs.cursors[earlier];
        int last = runs.rowStarts[earlier + 1];
        int end = first;
        while (end < last && runs.rows[end] < runs.firsts[s + 1]) {
          end++;
        }
        starts[s + 1]++;
        from.add(earlier);
        at.add(first - runs.rowStarts[earlier]);
        work[s] += (10.0 + runs.width(earlier)) * (end - first) * (last - first);
        runs.schedule(earlier, end);
      }
      runs.schedule(s, runs.rowStarts[s] + runs.width(s));
    }
    sources = from.build().toArray();
    firstRows = at.build().toArray();
  }

  double work(int s) {
    return work[s];
  }

  /**
   * Returns ranges of runs, as their first and their end, that depend on nothing outside them: the
   * subtrees that take at most a share of all the work. The largest come first.
   */
  List<int[]> subtrees(double share) {
    double[] before = new double[runs.count + 1];
    int[] firstDescendant = IntStream.range(0, runs.count).toArray();
    for (int s = 0; s < runs.count; s++) {
      before[s + 1] = before[s] + work[s];
      for (int u = starts[s]; u < starts[s + 1]; u++) {
        firstDescendant[s] = Math.min(firstDescendant[s], firstDescendant[sources[u]]);
      }
    }
    List<int[]> ranges = new ArrayList<>();
    for (int s = runs.count - 1; s >= 0; s--) {
      if (before[s + 1] - before[firstDescendant[s]] <= share * before[runs.count]) {
        ranges.add(new int[] {firstDescendant[s], s + 1});
        s = firstDescendant[s];
      }
    }
    ranges.sort(Comparator.comparingDouble(range -> before[range[0]] - before[range[1]]));
    return ranges;
  }
}

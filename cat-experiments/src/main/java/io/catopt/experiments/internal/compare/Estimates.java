package io.catopt.experiments.internal.compare;

import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.stats.Estimate;
import java.util.List;
import java.util.stream.IntStream;

/** Draws estimates with their intervals. */
final class Estimates {
  private Estimates() {}

  /**
   * Puts them at 0, 1, 2 and so on. An offset keeps the intervals of two curves from covering each
   * other.
   */
  static Series series(
      String name, Series.Kind kind, int style, double offset, List<Estimate> estimates) {
    return new Series(
        name,
        kind,
        style,
        IntStream.range(0, estimates.size()).mapToDouble(k -> k + offset).toArray(),
        estimates.stream().mapToDouble(Estimate::value).toArray(),
        estimates.stream().mapToDouble(Estimate::low).toArray(),
        estimates.stream().mapToDouble(Estimate::high).toArray());
  }
}

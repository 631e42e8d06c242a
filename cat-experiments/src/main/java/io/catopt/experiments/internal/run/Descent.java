package io.catopt.experiments.internal.run;

import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import io.catopt.experiments.internal.row.Milestone;
import io.catopt.experiments.internal.row.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the iterates at which f − f(end) first fell below each power of ten of its first value. */
final class Descent implements IterationListener {
  /** Beyond this many iterates, only every second is kept, then every fourth, and so on. */
  private static final int MOST_KEPT = 1 << 15;

  private static final int DIGITS = 12;

  private final long began = System.nanoTime();
  private List<Snapshot> kept = new ArrayList<>();
  private double least = Double.POSITIVE_INFINITY;
  private long falls;
  private long stride = 1;

  @Override
  public boolean onIteration(Iteration iteration) {
    if (iteration.value() < least) {
      least = iteration.value();
      if (falls++ % stride == 0) {
        kept.add(Snapshot.of(iteration, began));
      }
      if (kept.size() == MOST_KEPT) {
        List<Snapshot> all = kept;
        kept =
            new ArrayList<>(
                IntStream.range(0, MOST_KEPT / 2).mapToObj(k -> all.get(2 * k)).toList());
        stride *= 2;
      }
    }
    return true;
  }

  List<Snapshot> points() {
    List<Snapshot> points = new ArrayList<>();
    int digits = 1;
    for (Snapshot point : kept) {
      int before = digits;
      while (digits <= DIGITS
          && point.f() <= least + Milestone.tolerance(-digits) * (kept.get(0).f() - least)) {
        digits++;
      }
      if (digits > before) {
        points.add(point);
      }
    }
    return points;
  }
}

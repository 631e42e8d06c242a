package io.catopt.experiments.internal.report;

import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.row.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The gradient norm along traced runs on one problem, from their common start. */
public final class Convergence {
  private static final int LONGEST_LINEAR = 200;

  private Convergence() {}

  /** Returns the figure, with a line at the tolerance if that is positive. */
  public static Plot of(String title, Map<String, List<Trace.Point>> traces, double tolerance) {
    List<Trace.Point> all = traces.values().stream().flatMap(List::stream).toList();
    long last = all.stream().mapToLong(Trace.Point::iteration).max().orElse(0);
    int offset = last > LONGEST_LINEAR ? 1 : 0;
    // A norm of 0 is drawn below all the others.
    double bottom =
        DoubleStream.concat(
                    DoubleStream.of(tolerance), all.stream().mapToDouble(Trace.Point::gradientNorm))
                .filter(norm -> norm > 0)
                .min()
                .orElse(1)
            / 100;
    List<Series> series = new ArrayList<>();
    int style = 0;
    for (Map.Entry<String, List<Trace.Point>> trace : traces.entrySet()) {
      if (!trace.getValue().isEmpty()) {
        series.add(
            new Series(
                trace.getKey(),
                Series.Kind.LINE,
                style,
                trace.getValue().stream()
                    .mapToDouble(point -> (double) (point.iteration() + offset))
                    .toArray(),
                trace.getValue().stream()
                    .mapToDouble(point -> Math.max(bottom, point.gradientNorm()))
                    .toArray()));
      }
      style++;
    }
    if (tolerance > 0) {
      series.add(Series.level("tolerance", offset, (double) (last + offset), tolerance));
    }
    return new Plot.Curves(
        title,
        offset == 0 ? Axis.linear("iteration") : Axis.logarithmic("iteration + 1"),
        Axis.logarithmic("gradient norm"),
        series);
  }
}

package io.catopt.experiments.report;

import io.catopt.experiments.run.RunRecord;
import io.catopt.experiments.run.Trace;

/** Turns runs into the curves of a {@link LineChart}. */
public final class Curves {
  private Curves() {}

  /** Adds a traced run's gradient norm against its iterations. */
  public static LineChart gradientNorm(LineChart chart, String name, RunRecord run) {
    return chart.add(
        name,
        run.trace().stream().mapToDouble(p -> (double) p.iteration()).toArray(),
        run.trace().stream().mapToDouble(Trace.Point::gradientNorm).toArray());
  }
}

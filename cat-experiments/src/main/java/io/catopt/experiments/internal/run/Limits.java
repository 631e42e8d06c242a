package io.catopt.experiments.internal.run;

import io.catopt.api.Options;
import java.time.Duration;

/** When a run stops and what it may use. A time limit of 0 is none. */
public record Limits(double tolerance, long maxIterations, double timeLimit, int threads) {
  /** The library's defaults. */
  public static final Limits DEFAULT =
      new Limits(
          Options.defaults().tolerance(),
          Options.defaults().maxIterations(),
          0,
          Options.defaults().threads());

  /** Returns these limits with another tolerance and iteration limit. */
  public Limits until(double otherTolerance, long otherIterations) {
    return new Limits(otherTolerance, otherIterations, timeLimit, threads);
  }

  /** Returns these limits as options, checking each. */
  public Options.Builder options() {
    Options.Builder builder =
        Options.builder().tolerance(tolerance).maxIterations(maxIterations).threads(threads);
    return timeLimit == 0
        ? builder
        : builder.timeLimit(Duration.ofNanos((long) Math.ceil(timeLimit * 1e9)));
  }
}

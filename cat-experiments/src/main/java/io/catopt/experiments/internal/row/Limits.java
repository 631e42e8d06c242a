package io.catopt.experiments.internal.row;

import io.catopt.api.Options;
import io.catopt.api.provider.Parameter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** When a run stops and what it may use. A time limit of 0 is none. */
public record Limits(Tolerance tolerance, long maxIterations, double timeLimit, int threads) {
  /** A benchmark's defaults. */
  public static final Limits DEFAULT =
      new Limits(
          Tolerance.USUAL, Options.defaults().maxIterations(), 0, Options.defaults().threads());

  /** Returns these limits with another tolerance and iteration limit. */
  public Limits until(double otherTolerance, long otherIterations) {
    return new Limits(Tolerance.of(otherTolerance), otherIterations, timeLimit, threads);
  }

  /** Returns these limits as options, checking each. */
  public Options.Builder options() {
    Options.Builder builder =
        tolerance.applyTo(Options.builder()).maxIterations(maxIterations).threads(threads);
    return timeLimit == 0
        ? builder
        : builder.timeLimit(Duration.ofNanos((long) Math.ceil(timeLimit * 1e9)));
  }

  /** Returns each limit as the user writes it, under its flag. */
  public Map<String, String> flags() {
    Map<String, String> flags = new LinkedHashMap<>();
    flags.put("--tol", tolerance.toString());
    flags.put("--max-iter", Long.toString(maxIterations));
    flags.put("--time-limit", timeLimit == 0 ? "none" : Parameter.format(timeLimit));
    flags.put("--threads", Integer.toString(threads));
    return flags;
  }

  /** Returns the time limit, which is infinite if there is none. */
  public double allowedSeconds() {
    return timeLimit == 0 ? Double.POSITIVE_INFINITY : timeLimit;
  }
}

package io.catopt.api.run;

import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import java.util.Locale;

/** What a run remembers of its way, and the warnings that this gives about its ending. */
final class History {
  /** Rounding in a long sum is up to this many times that in a short one. */
  private static final double LONG_SUM = 1e3;

  /** Growth of x, or of −f, by this factor is a sign that it has no end. */
  private static final double VAST = 1e6;

  private static final double GROWING = 1.2;

  final double[] start;
  final double startValue;
  private double leastValue;

  /** f and ‖x‖ at the last two iterations that are powers of 2; the earlier is at most half way. */
  private final double[] values = new double[2];

  private final double[] norms = new double[2];

  History(double[] start, double startValue) {
    this.start = start;
    this.startValue = startValue;
    this.leastValue = startValue;
    values[0] = startValue;
    values[1] = startValue;
    norms[0] = Vectors.norm(start);
    norms[1] = norms[0];
  }

  void record(Point current, long iteration) {
    leastValue = Math.min(leastValue, current.value);
    if (Long.bitCount(iteration) == 1) {
      values[0] = values[1];
      norms[0] = norms[1];
      values[1] = current.value;
      norms[1] = Vectors.norm(current.coordinates);
    }
  }

  /** Returns the ending with whatever the way to this last point adds to it. */
  Ending comment(Ending ending, Point last, double rounding) {
    double noise = Math.max(rounding, LONG_SUM * Noise.least(leastValue));
    double norm = Vectors.norm(last.coordinates);
    if (last.value > leastValue + noise) {
      return ending.adding(
          String.format(
              Locale.ROOT,
              "The run ended uphill: f is %.3g above the %.6g %s",
              last.value - leastValue,
              leastValue,
              leastValue == startValue ? "at its start" : "that it had reached"));
    }
    boolean limited =
        ending.status() == Status.ITERATION_LIMIT || ending.status() == Status.TIME_LIMIT;
    boolean plunged =
        ending.status() == Status.STALLED
            && -last.value > VAST * Math.max(Math.abs(startValue), Double.MIN_NORMAL)
            && norm > VAST * Vectors.norm(start)
            && last.gradientNorm * norm > -last.value / VAST;
    if (!plunged && !(limited && last.value < values[0] - noise)) {
      return ending;
    }
    String falling =
        plunged
            ? "f seems still to be falling"
            : String.format(
                Locale.ROOT, "f is still falling, lately by %.3g", values[0] - last.value);
    double earlier = plunged ? Vectors.norm(start) : norms[0];
    return ending.adding(
        norm > GROWING * earlier
            ? String.format(
                Locale.ROOT,
                "%s, and x may be running away: its norm has grown from %.3g to %.3g",
                falling,
                earlier,
                norm)
            : falling);
  }
}

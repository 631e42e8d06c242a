package io.catopt.experiments.internal.row;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.catopt.api.Counts;
import io.catopt.api.Iteration;
import java.util.Map;
import java.util.TreeMap;

/** A run's state and work at one moment. It is stored as an array, since a row has many. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record Snapshot(
    long iterations,
    double f,
    double gradientNorm,
    long functionEvaluations,
    long gradientEvaluations,
    long hessianEvaluations,
    long hessianProducts,
    long factorizations,
    double seconds,
    Map<String, Double> counters) {
  /** What is known of a run that gave no result: -1 or NaN throughout. */
  public static final Snapshot UNKNOWN =
      new Snapshot(-1, Double.NaN, Double.NaN, -1, -1, -1, -1, -1, Double.NaN, Map.of());

  /** Returns that of these counts. */
  public static Snapshot of(double value, double gradientNorm, Counts counts, double seconds) {
    return new Snapshot(
        counts.iterations(),
        value,
        gradientNorm,
        counts.functionEvaluations(),
        counts.gradientEvaluations(),
        counts.hessianEvaluations(),
        counts.hessianProducts(),
        counts.factorizations(),
        seconds,
        counts.counters());
  }

  /** Returns that of an iteration of a run that began then. */
  public static Snapshot of(Iteration now, long beganNanos) {
    return of(
        now.value(),
        now.gradientNorm(),
        now.counts(),
        (double) (System.nanoTime() - beganNanos) / 1e9);
  }

  /** Returns it with another time, and with more counters. */
  public Snapshot with(double otherSeconds, Map<String, Double> more) {
    Map<String, Double> all = new TreeMap<>(counters);
    all.putAll(more);
    return new Snapshot(
        iterations,
        f,
        gradientNorm,
        functionEvaluations,
        gradientEvaluations,
        hessianEvaluations,
        hessianProducts,
        factorizations,
        otherSeconds,
        all);
  }

  /** Returns whether their counts are equal. */
  public boolean hasSameWork(Snapshot other) {
    return iterations == other.iterations
        && functionEvaluations == other.functionEvaluations
        && gradientEvaluations == other.gradientEvaluations
        && hessianEvaluations == other.hessianEvaluations
        && hessianProducts == other.hessianProducts
        && factorizations == other.factorizations;
  }
}

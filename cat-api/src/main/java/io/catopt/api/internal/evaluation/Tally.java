package io.catopt.api.internal.evaluation;

import io.catopt.api.Counts;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Status;
import io.catopt.api.internal.Team;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.api.subproblem.WorkMeter;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A run's counters and clock. */
public final class Tally implements WorkMeter {
  private static final Pattern COUNTER_NAME = Pattern.compile("[a-z][a-z0-9_]*");

  public long iterations;
  public long values;
  public long gradients;
  public long hessians;
  public long products;
  private long factorizations;
  private final Map<String, Double> counters = new TreeMap<>();
  private final Supervision differences = new Supervision(this::checkTime);
  private final long started;
  private final long allowedNanos;
  private final int threads;
  private final long maxIterations;
  private final long valuesBefore;
  private final long gradientsBefore;

  private final Objective objective;

  /** Starts the counts, with a clock that started at this {@link System#nanoTime}. */
  public Tally(Objective objective, Options options, long started) {
    this.objective = objective;
    this.started = started;
    valuesBefore = objective.extraValues();
    gradientsBefore = objective.extraGradients();
    allowedNanos = options.timeLimit().map(TimeUnit.NANOSECONDS::convert).orElse(Long.MAX_VALUE);
    threads = options.threads();
    maxIterations = options.maxIterations();
  }

  /**
   * Does a run's work on its threads, with the time limit enforced inside the objective's
   * differences too.
   */
  public void supervise(Runnable work) {
    Team team = Team.enter(threads);
    try {
      differences.over(work);
    } finally {
      team.close();
    }
  }

  /** An objective reports these itself, unless it is a wrapper that does not pass them on. */
  private long extraValues() {
    return Math.max(objective.extraValues() - valuesBefore, differences.values());
  }

  private long extraGradients() {
    return Math.max(objective.extraGradients() - gradientsBefore, differences.gradients());
  }

  @Override
  public void countFactorization() {
    checkTime();
    factorizations++;
  }

  @Override
  public void count(String counter, double amount) {
    if (!counters.containsKey(counter) && !COUNTER_NAME.matcher(counter).matches()) {
      throw new InputException(
          "the counter '" + counter + "' needs a name of lower-case letters, digits and _");
    }
    counters.put(counter, counters.getOrDefault(counter, 0.0) + amount);
  }

  @Override
  public void checkTime() {
    Ending ending = interruption();
    if (ending != null) {
      throw new RunEnded(ending);
    }
  }

  @Override
  public int threads() {
    return threads;
  }

  /** Returns the ending that the clock or another thread calls for, if any. */
  public @Nullable Ending interruption() {
    if (Thread.currentThread().isInterrupted()) {
      return new Ending(Status.CANCELLED, "the run's thread was interrupted", null);
    }
    if (allowedNanos != Long.MAX_VALUE && System.nanoTime() - started > allowedNanos) {
      return new Ending(
          Status.TIME_LIMIT, "the time limit of " + allowedNanos / 1e9 + " s was reached", null);
    }
    return null;
  }

  /** Does work whose evaluations by the objective do not count. */
  public <T> T uncounted(Supplier<T> work) {
    values += extraValues();
    gradients += extraGradients();
    try {
      return work.get();
    } finally {
      values -= extraValues();
      gradients -= extraGradients();
    }
  }

  /** Counts the work that led to this run's start. */
  public void add(Counts earlier) {
    iterations += earlier.iterations();
    values += earlier.functionEvaluations();
    gradients += earlier.gradientEvaluations();
    hessians += earlier.hessianEvaluations();
    products += earlier.hessianProducts();
    factorizations += earlier.factorizations();
    earlier.counters().forEach(this::count);
  }

  /** Returns whether differences have stood in for derivatives. */
  public boolean hasDifferences() {
    return differences.values() + differences.gradients() > 0;
  }

  public boolean hasIterationsLeft() {
    return iterations < maxIterations;
  }

  /** Returns the ending of a run that has none left. */
  public Ending iterationLimit() {
    String message = "the limit of " + maxIterations + " iterations was reached";
    return new Ending(Status.ITERATION_LIMIT, message, null);
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  public Counts counts() {
    return new Snapshot(
        iterations,
        values + extraValues(),
        gradients + extraGradients(),
        hessians,
        products,
        factorizations,
        counters.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(counters)));
  }

  private record Snapshot(
      long iterations,
      long functionEvaluations,
      long gradientEvaluations,
      long hessianEvaluations,
      long hessianProducts,
      long factorizations,
      Map<String, Double> counters)
      implements Counts {}
}

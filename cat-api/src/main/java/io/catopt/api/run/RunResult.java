package io.catopt.api.run;

import io.catopt.api.ActiveBound;
import io.catopt.api.Counts;
import io.catopt.api.Criterion;
import io.catopt.api.Objective;
import io.catopt.api.Result;
import io.catopt.api.Status;
import io.catopt.api.Verdict;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.GuardedObjective;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.Tally;
import io.catopt.api.subproblem.Certificate;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of a finished run. */
final class RunResult implements Result {
  private final Ending ending;
  private final Point last;
  private final List<ActiveBound> activeBounds;
  private final Counts counts;
  private final Duration elapsed;
  private final @Nullable Certificate certificate;

  /** What the tolerance auto was applied to, if it was. A result must not keep it alive. */
  private final WeakReference<@Nullable Objective> examined;

  RunResult(
      Ending ending,
      Point last,
      GuardedObjective objective,
      Tally tally,
      @Nullable Certificate certificate,
      @Nullable Objective examined) {
    this.ending = ending;
    this.last = last;
    this.activeBounds =
        objective.bounds.activeAt(last.coordinates, last.fullGradient, objective::name);
    this.counts = tally.counts();
    this.elapsed = tally.elapsed();
    this.certificate = certificate;
    this.examined = new WeakReference<>(examined);
  }

  boolean isMinimiserOf(Objective objective) {
    return converged() && examined.refersTo(objective);
  }

  @Override
  public Optional<Criterion> criterion() {
    return Optional.ofNullable(ending.criterion());
  }

  @Override
  public Verdict verdict() {
    return ending.verdict();
  }

  @Override
  public List<Integer> runningOff() {
    return ending.runningOff();
  }

  @Override
  public Status status() {
    return ending.status();
  }

  @Override
  public String message() {
    return ending.message();
  }

  @Override
  public double[] point() {
    return last.coordinates.clone();
  }

  @Override
  public double value() {
    return last.value;
  }

  @Override
  public double gradientNorm() {
    return last.stationarity;
  }

  @Override
  public List<ActiveBound> activeBounds() {
    return activeBounds;
  }

  @Override
  public Counts counts() {
    return counts;
  }

  @Override
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public Optional<Throwable> cause() {
    return Optional.ofNullable(ending.cause());
  }

  @Override
  public Optional<Certificate> certificate() {
    return Optional.ofNullable(certificate);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s after %d iterations: f = %.10g, gradient norm %.3g (%s)",
        status().key(),
        counts.iterations(),
        value(),
        gradientNorm(),
        message());
  }
}

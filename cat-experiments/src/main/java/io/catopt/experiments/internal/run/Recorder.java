package io.catopt.experiments.internal.run;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.provider.Settings;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.row.Certification;
import io.catopt.experiments.internal.row.History;
import io.catopt.experiments.internal.row.Milestone;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Snapshot;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.row.Trace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** Does a benchmark's run with its {@link History}, and the looser runs that this needs. */
public final class Recorder {
  private static final int MOST_TIMED_RUNS = 10_000;

  private final Named<Problem> problem;
  private final Named<Solver> solver;
  private final boolean readsTolerance;
  private final Supplier<Options.Builder> options;

  /**
   * Takes the solver with its {@link Library#parts}, and each run's options from {@code options},
   * just before it starts.
   */
  public Recorder(
      Named<Problem> problem,
      Named<Solver> solver,
      Collection<Settings> parts,
      Supplier<Options.Builder> options) {
    this.readsTolerance =
        parts.stream().anyMatch(part -> ToleranceReaders.include(part.provider().getClass()));
    this.problem = problem;
    this.solver = solver;
    this.options = options;
  }

  /** Returns the row. */
  public RunRecord run(Tolerance tolerance, Recording recording) {
    Options.Builder builder = options.get();
    LooserTolerances watch = watch(tolerance.bound());
    Descent descent = new Descent();
    Trace trace = new Trace();
    builder.listener(descent);
    if (!tolerance.isAuto()) {
      builder.listener(watch);
    }
    if (recording.traces()) {
      builder.listener(trace);
    }
    Runner.Outcome outcome =
        Runner.run(
            problem, problem.value().start(), solver, builder.certify(recording.certify()).build());
    RunRecord run = outcome.record();
    List<Milestone> looser = tolerance.isAuto() ? List.of() : watch.milestones(run);
    if (run.seconds() < recording.rerunLimit()) {
      makeExact(looser);
    }
    Snapshot end = timed(run, recording.leastTime());
    if (recording.certify()) {
      end = end.with(end.seconds(), Certification.counters(outcome.result().certificate()));
    }
    return run.with(trace.points(), new History(changes(run, looser), descent.points())).with(end);
  }

  /** Repeats a short success, with nothing watching it, until the clock can tell its time. */
  private Snapshot timed(RunRecord run, double leastTime) {
    if (run.seconds() >= leastTime || !run.converged()) {
      return run.end();
    }
    DescriptiveStatistics times = new DescriptiveStatistics();
    // A pause of the JVM would otherwise use up the time.
    double fastest = Double.POSITIVE_INFINITY;
    do {
      double seconds = run(options.get()).seconds();
      times.addValue(seconds);
      fastest = Math.min(fastest, seconds);
    } while (fastest * (double) times.getN() < leastTime && times.getN() < MOST_TIMED_RUNS);
    return run.end()
        .with(times.getPercentile(50), Map.of(Recording.TIMED_RUNS, (double) times.getN()));
  }

  private LooserTolerances watch(double tolerance) {
    LooserTolerances watch = new LooserTolerances(tolerance);
    if (readsTolerance) {
      watch.dependedOn();
    }
    return watch;
  }

  private RunRecord run(Options.Builder builder) {
    return Runner.run(problem, problem.value().start(), solver, builder.build()).record();
  }

  /** Each further run is watched too, and often settles the tolerances above it. */
  private void makeExact(List<Milestone> looser) {
    for (int k = 0; k < looser.size(); k++) {
      if (!looser.get(k).exact()) {
        int power = looser.get(k).power();
        double tolerance = Milestone.tolerance(power);
        LooserTolerances watch = watch(tolerance);
        RunRecord run;
        try {
          run = run(options.get().tolerance(tolerance).listener(watch));
        } catch (RuntimeException e) {
          looser.set(k, new Milestone(power, true, Status.CRASHED, Snapshot.UNKNOWN));
          continue;
        }
        looser.set(k, new Milestone(power, true, run.status(), run.end()));
        for (Milestone above : watch.milestones(run)) {
          int place = k + above.power() - power;
          looser.set(place, looser.get(place).exact() ? looser.get(place) : above);
        }
      }
    }
  }

  private static List<Milestone> changes(RunRecord run, List<Milestone> looser) {
    List<Milestone> changes = new ArrayList<>();
    Milestone last = new Milestone(0, true, run.status(), run.end());
    for (Milestone milestone : looser) {
      if (!milestone.equals(last.from(milestone.power()))) {
        changes.add(milestone);
      }
      last = milestone;
    }
    return changes;
  }
}

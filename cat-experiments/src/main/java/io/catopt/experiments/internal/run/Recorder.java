package io.catopt.experiments.internal.run;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Does a benchmark's run with its {@link History}, and the looser runs that this needs. */
public final class Recorder {
  private final Named<Problem> problem;
  private final Named<Solver> solver;
  private final Supplier<Options.Builder> options;

  /** Takes each run's options from {@code options}, just before it starts. */
  public Recorder(Named<Problem> problem, Named<Solver> solver, Supplier<Options.Builder> options) {
    this.problem = problem;
    this.solver = solver;
    this.options = options;
  }

  /** Returns the row. */
  public RunRecord run(Tolerance tolerance, Recording recording) {
    Options.Builder builder = options.get();
    Rungs watch = new Rungs(tolerance.bound());
    Descent descent = new Descent();
    Trace trace = new Trace();
    builder.listener(descent);
    if (!tolerance.isAuto()) {
      builder.listener(watch);
    }
    if (recording.traces()) {
      builder.listener(trace);
    }
    RunRecord run = run(builder);
    List<Milestone> looser = tolerance.isAuto() ? List.of() : watch.milestones(run);
    if (run.seconds() < recording.rerunLimit()) {
      makeExact(looser);
    }
    return run.with(trace.points(), new History(changes(run, looser), descent.points()));
  }

  private RunRecord run(Options.Builder builder) {
    return Runner.run(problem, problem.value().start(), solver, builder.build()).record();
  }

  /** Each further run is watched too, and often settles the rungs above it. */
  private void makeExact(List<Milestone> rungs) {
    for (int k = 0; k < rungs.size(); k++) {
      if (!rungs.get(k).exact()) {
        int power = rungs.get(k).power();
        double tolerance = Milestone.tolerance(power);
        Rungs watch = new Rungs(tolerance);
        RunRecord run;
        try {
          run = run(options.get().tolerance(tolerance).listener(watch));
        } catch (RuntimeException e) {
          rungs.set(k, new Milestone(power, true, Status.CRASHED, Snapshot.UNKNOWN));
          continue;
        }
        rungs.set(k, new Milestone(power, true, run.status(), run.end()));
        for (Milestone above : watch.milestones(run)) {
          int place = k + above.power() - power;
          rungs.set(place, rungs.get(place).exact() ? rungs.get(place) : above);
        }
      }
    }
  }

  private static List<Milestone> changes(RunRecord run, List<Milestone> rungs) {
    List<Milestone> changes = new ArrayList<>();
    Milestone last = new Milestone(0, true, run.status(), run.end());
    for (Milestone rung : rungs) {
      if (!rung.equals(last.from(rung.power()))) {
        changes.add(rung);
      }
      last = rung;
    }
    return changes;
  }
}

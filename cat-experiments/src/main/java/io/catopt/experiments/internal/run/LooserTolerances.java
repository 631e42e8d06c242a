package io.catopt.experiments.internal.run;

import io.catopt.api.Iteration;
import io.catopt.api.Status;
import io.catopt.api.internal.watch.ToleranceWatch;
import io.catopt.experiments.internal.row.Milestone;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Watches one run for how it would have ended at each looser power of ten. */
final class LooserTolerances implements ToleranceWatch {
  private static final int TIGHTEST = -20;
  private static final double[] POWERS =
      IntStream.rangeClosed(TIGHTEST, Milestone.LOOSEST)
          .mapToDouble(Milestone::tolerance)
          .toArray();

  private final double tolerance;
  private final int first;
  private final @Nullable Milestone[] reached = new Milestone[POWERS.length];

  /** The powers from here up have been reached. */
  private int open = POWERS.length;

  /** From this power up, a run would have left this one's path. */
  private int diverged = POWERS.length;

  private int runs;

  private boolean foreign;
  private long began;
  private @Nullable Snapshot converged;

  LooserTolerances(double tolerance) {
    this.tolerance = tolerance;
    this.first = (int) Arrays.stream(POWERS).filter(power -> power <= tolerance).count();
  }

  @Override
  public boolean onIteration(Iteration iteration) {
    return true;
  }

  @Override
  public void begins() {
    began = runs++ == 0 ? System.nanoTime() : began;
  }

  @Override
  public void dependedOn() {
    diverged = 0;
  }

  @Override
  public void compared(double gradientNorm) {
    while (gradientNorm > tolerance && diverged > 0 && gradientNorm <= POWERS[diverged - 1]) {
      diverged--;
    }
  }

  @Override
  public void tested(Iteration current, double used, boolean plain) {
    foreign |= used != tolerance;
    double norm = current.gradientNorm();
    if (norm <= tolerance) {
      converged = Snapshot.of(current, began);
    } else if (open > first && norm <= POWERS[open - 1]) {
      Snapshot now = Snapshot.of(current, began);
      while (open > first && norm <= POWERS[open - 1]) {
        open--;
        reached[open] =
            new Milestone(open + TIGHTEST, plain && open < diverged, Status.CONVERGED, now);
      }
    }
  }

  /** Returns a milestone for each power, the tightest first, given how the run ended. */
  List<Milestone> milestones(RunRecord run) {
    // A solver that is more than one plain Run may do anything around it.
    boolean understood =
        runs == 1
            && !foreign
            && (!run.converged() || (converged != null && converged.hasSameWork(run.end())));
    List<Milestone> all = new ArrayList<>();
    for (int index = first; index < POWERS.length; index++) {
      Milestone passed = reached[index];
      if (understood && passed != null) {
        all.add(passed);
      } else {
        boolean within = !understood && run.gradientNorm() <= POWERS[index];
        all.add(
            new Milestone(
                index + TIGHTEST,
                understood && index < diverged,
                within ? Status.CONVERGED : run.status(),
                run.end()));
      }
    }
    return all;
  }
}

package io.catopt.experiments.internal.run;

import io.catopt.api.Iteration;
import io.catopt.api.Status;
import io.catopt.api.internal.watch.ToleranceWatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Watches one run for how it would have ended at each looser power of ten. */
final class Rungs implements ToleranceWatch {
  private static final int TIGHTEST = -20;
  private static final double[] POWERS =
      IntStream.rangeClosed(TIGHTEST, Milestone.LOOSEST)
          .mapToDouble(Milestone::tolerance)
          .toArray();

  private final double tolerance;
  private final int first;
  private final @Nullable Milestone[] reached = new Milestone[POWERS.length];

  /** The rungs from here up have been reached. */
  private int open = POWERS.length;

  /** From this rung up, a run would have left this one's path. */
  private int diverged = POWERS.length;

  private int runs;

  /** Whether the next read is the runner's or the run's own, and not the method's. */
  private boolean ownRead = true;

  private boolean foreign;
  private long began;
  private @Nullable Snapshot converged;

  Rungs(double tolerance) {
    this.tolerance = tolerance;
    this.first = (int) Arrays.stream(POWERS).filter(rung -> rung <= tolerance).count();
  }

  @Override
  public boolean onIteration(Iteration iteration) {
    return true;
  }

  @Override
  public void begins() {
    began = runs++ == 0 ? System.nanoTime() : began;
    ownRead = true;
  }

  @Override
  public void read() {
    diverged = ownRead ? diverged : 0;
    ownRead = false;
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

  /** Returns a milestone for each rung, the tightest first, given how the run ended. */
  List<Milestone> milestones(RunRecord run) {
    // A solver that is more than one plain Run may do anything around it.
    boolean understood =
        runs == 1
            && !foreign
            && (!run.converged() || (converged != null && converged.hasSameWork(run.end())));
    List<Milestone> all = new ArrayList<>();
    for (int rung = first; rung < POWERS.length; rung++) {
      Milestone passed = reached[rung];
      if (understood && passed != null) {
        all.add(passed);
      } else {
        boolean within = !understood && run.gradientNorm() <= POWERS[rung];
        all.add(
            new Milestone(
                rung + TIGHTEST,
                understood && rung < diverged,
                within ? Status.CONVERGED : run.status(),
                run.end()));
      }
    }
    return all;
  }
}

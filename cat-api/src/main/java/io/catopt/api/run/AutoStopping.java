package io.catopt.api.run;

import static io.catopt.api.internal.optimality.Thresholds.EPSILON;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.RESOLUTION;
import static java.util.Objects.requireNonNullElse;

import io.catopt.api.Counts;
import io.catopt.api.Vectors;
import io.catopt.api.Verdict;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.optimality.Approach;
import io.catopt.api.internal.optimality.Endings;
import io.catopt.api.internal.optimality.NewtonModel;
import io.catopt.api.internal.optimality.NewtonModels;
import io.catopt.api.internal.optimality.OptimalityTest;
import io.catopt.api.internal.optimality.Thresholds;
import io.catopt.api.subproblem.SubproblemException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tolerance {@code auto}. The method runs until Newton's model has nothing left to gain, and
 * the {@link OptimalityTest} then gives a verdict. If it finds a lower point instead, as beside a
 * saddle, the run steps there on the method's behalf and calls the method again.
 */
final class AutoStopping implements Stopping {
  /** Each variable may need one step off a saddle. Beyond that, this many more are allowed. */
  private static final int MOST_SURPRISES = 128;

  private static final double LONG_GROWTH = Math.pow(Thresholds.STRIDE, Thresholds.LONG_FALL);

  private final Run run;
  private final Neighbourhood around;
  private final Point current;
  private final Noise noise;
  private final NewtonModels models;
  private final History history;
  private final Schedule schedule;
  private final Drift drift;
  private final Collapse collapse;

  /** The test of the current point, once it has been set up. */
  private @Nullable OptimalityTest test;

  private @Nullable Boolean reached;
  private double valueAtCall;
  private boolean hasTestedDrift;

  /** How often a point that looked final had a lower one beside it. */
  private double surprises;

  AutoStopping(Run run, Neighbourhood around, Noise noise, NewtonModels models, History history) {
    this.run = run;
    this.around = around;
    this.current = around.centre();
    this.noise = noise;
    this.models = models;
    this.history = history;
    this.schedule = new Schedule(current, history.startValue);
    this.drift = new Drift(current, around.bounds(), history);
    this.collapse = new Collapse(current);
    this.valueAtCall = current.value;
    run.tally.count(Counts.ASSISTED_STEPS, 0);
  }

  @Override
  public void observe(Trial trial, boolean moves) {
    schedule.observe(trial, moves);
    reached = null;
    test = moves ? null : test;
  }

  private double gain() {
    return history.startValue - current.value;
  }

  private OptimalityTest test() {
    if (test == null) {
      Approach approach = new Approach(history.start, gain());
      test = new OptimalityTest(around, noise, models.atCurrentPoint(approach, noise.level()));
    }
    return test;
  }

  @Override
  public boolean isReached() {
    try {
      reached = reached != null ? reached : !run.hasEnded() && looksFinished();
    } catch (SubproblemException tooIllConditioned) {
      reached = false;
    }
    return reached;
  }

  private boolean looksFinished() {
    double[] travel = drift.update(run.tally.iterations);
    Ending drifting = driftingAway();
    if (drifting != null && !hasTestedDrift && run.dimension() <= Sizes.SMALL) {
      // A small problem can afford to look for a lower point first.
      hasTestedDrift = true;
      return true;
    }
    run.end(drifting);
    for (double[] way : Arrays.asList(travel, collapse.update())) {
      if (way != null && !run.hasEnded()) {
        run.probeUnbounded(way);
      }
    }
    if (!run.hasEnded() && isCreepingFarOut()) {
      return true;
    }
    boolean outward = drift.isOutward() && schedule.hasPaused();
    if (run.hasEnded() || !(outward || schedule.isDue())) {
      return false;
    }
    schedule.postpone();
    boolean doubtful = outward || schedule.lastStepFailed() || schedule.isSlow();
    double unseen = Math.max(noise.level(), EPSILON * gain());
    // A large problem's model costs more than another step.
    boolean early = run.dimension() > Sizes.SMALL && schedule.likelyDecrease() > unseen;
    if (!doubtful && (early || models.steepestDecrease() > unseen)) {
      return false;
    }
    long before = run.tally.counts().factorizations();
    boolean finished = modelLooksFinished(outward);
    schedule.charge(run.tally.counts().factorizations() - before);
    return finished;
  }

  private boolean modelLooksFinished(boolean outward) {
    double decrease = test().model().decrease;
    // After a high start all is negligible, and a large problem first gets the chance to converge.
    boolean negligible =
        decrease <= EPSILON * gain()
            && (run.dimension() <= Sizes.SMALL || schedule.hasPostponedOften());
    if (test().criterion(schedule.lastStepFailed()) != null) {
      return true;
    }
    // Where the model holds, one more step is far cheaper than a ray.
    negligible = negligible && !test().turnsUpAsModelled();
    return ((outward || negligible) && test().isOpenAhead())
        || (outward && hasOutrunPrecision())
        || (negligible && test().fallsFarther())
        || (schedule.isSlow() && isNearEnd() && test().fallAhead() >= decrease / 2);
  }

  /** Returns the asymptote that the iterates themselves show, if any. */
  private @Nullable Ending driftingAway() {
    Map<Integer, Double> runningOff = drift.runningOff(run.tally.iterations);
    return runningOff.isEmpty() ? null : Endings.asymptote(around, noise, gain(), runningOff);
  }

  /** After a long fall a method may only creep, and is then examined as its iterations double. */
  private boolean isCreepingFarOut() {
    long iterations = run.tally.iterations;
    return hasFallenLong()
        && iterations >= MARGIN * MARGIN
        && Long.bitCount(iterations) == 1
        && current.value < valueAtCall;
  }

  private boolean hasFallenLong() {
    return drift.outwardGrowth() > LONG_GROWTH;
  }

  /** Far down an endless valley, doubles are too coarse to stay on its floor. */
  private boolean hasOutrunPrecision() {
    boolean tendsToZero = current.value >= 0 && MARGIN * current.value < gain();
    return !tendsToZero
        && hasFallenLong()
        && (Math.min(drift.outwardGrowth(), Vectors.norm(current.coordinates)) > Thresholds.HORIZON
            || (drift.outwardGrowth() > 1 / EPSILON && isCreepingFarOut())
            || test().model().rounding() > RESOLUTION * gain())
        && owesFallToGrowth();
  }

  /** Noise may send a variable that f ignores far out, while the others lower f. */
  private boolean owesFallToGrowth() {
    double[] back = current.coordinates.clone();
    drift
        .grownSince(history.start, MARGIN * MARGIN)
        .keySet()
        .forEach(i -> back[i] = history.start[i]);
    return !(around.valueAt(back) < current.value + gain() / MARGIN / MARGIN);
  }

  private boolean isNearEnd() {
    return test().model().decrease <= MARGIN * RESOLUTION * gain();
  }

  @Override
  public @Nullable Ending conclude(@Nullable Ending gaveUp) {
    Ending stuck = gaveUp != null || Boolean.TRUE.equals(reached) ? gaveUp : StallDetector.NO_STEP;
    Ending ending =
        run.hasEnded() ? null : assist(stuck, current.value < valueAtCall - noise.level());
    if (ending != null && hasTestedDrift && ending.runningOff().isEmpty()) {
      ending = requireNonNullElse(driftingAway(), ending);
    }
    reached = null;
    schedule.restart();
    valueAtCall = current.value;
    return ending;
  }

  /**
   * Steps to the lower points that the test finds, for as long as they converge.
   *
   * @param stuck why the method stopped, unless it was told to
   * @param progressed whether it has lowered f since it was last called
   */
  private @Nullable Ending assist(@Nullable Ending stuck, boolean progressed) {
    for (boolean first = true; ; first = false) {
      drift.update(run.tally.iterations);
      if (hasOutrunPrecision()) {
        return Endings.unbounded(
            around, current.value, drift.grownSince(history.start, MARGIN * MARGIN));
      }
      double assumed = noise.level();
      OptimalityTest.Finding found = test().judge();
      if (current.isHeld() && noise.level() > MARGIN * MARGIN * assumed) {
        // Multipliers that seemed to hold their variables may have been that noise.
        test = null;
        found = test().judge();
      }
      Ending verdict = found.ending();
      if (verdict != null) {
        return verdict.criterion() == null ? verdict : confirm(verdict);
      }
      NewtonModel model = test().model();
      boolean looksFinal = test().criterion(stuck != null) != null;
      boolean failed = first && stuck != null;
      // The ordinary way down is the method's own work. One that fails at it is not carried.
      boolean ordinary =
          !looksFinal
              && !isNearEnd()
              && found.fall() < MARGIN * model.decrease
              && !drift.isOutward()
              && !test().isOpenAhead();
      double[] step = failed && ordinary ? null : descending(found);
      surprises += looksFinal || (failed && progressed) ? 1 : failed ? MARGIN : 0;
      if (surprises > MOST_SURPRISES + run.dimension()
          || (step == null ? first && !progressed : !run.assist(step))) {
        return !looksFinal && test().isCornerAhead()
            ? Ending.stalled(
                "f has a corner beside x, which the method cannot pass. It needs a smooth f")
            : noMinimiser(stuck == null ? StallDetector.NO_STEP : stuck, model, looksFinal);
      }
      if (step == null || run.hasEnded() || !(test().model().decrease < model.decrease / 2)) {
        return null;
      }
    }
  }

  /** Far from the origin x plus a step need not round to the lower point that was found. */
  private double @Nullable [] descending(OptimalityTest.Finding found) {
    double[] step = found.step();
    return step != null
            && around.valueAt(around.projected(current.coordinates, 1, step))
                <= current.value + found.fall()
        ? step
        : null;
  }

  private static Ending noMinimiser(Ending stuck, NewtonModel model, boolean looksFinal) {
    return looksFinal
        ? Ending.stalled(
            "lower points keep turning up beside points that look stationary, so f may have a"
                + " corner here")
        : stuck.adding(
            String.format(
                Locale.ROOT,
                "This is no minimiser: Newton's step is %.2g of x, and should lower f by %.2g",
                model.relative(model.step),
                model.decrease));
  }

  /** The gradient still guides a last Newton step where f no longer can. */
  private Ending confirm(Ending converged) {
    NewtonModel model = test().model();
    double share = model.relative(model.step);
    if ((converged.verdict() == Verdict.MINIMISER || share <= RESOLUTION)
        && share > RESOLUTION / MARGIN
        && run.tally.hasIterationsLeft()) {
      double value = around.valueAt(around.projected(current.coordinates, 1, model.step));
      double rise = value - current.value;
      // The level is only the least noise, and measuring it takes dozens of values.
      if (rise <= MARGIN * noise.level() || noise.explains(rise, model.step)) {
        run.assist(model.step);
      }
    }
    if (!run.passesFurtherTest()) {
      return Ending.stalled("x passes the tolerance auto, but not the method's own test");
    }
    return run.tally.hasDifferences() && run.dimension() > Sizes.SMALL
        ? converged.adding(
            "The Hessian's products are differences, so x may have fewer digits along a direction"
                + " that curves a million times less than the others")
        : converged;
  }

  @Override
  public void close() {
    models.close();
  }
}

package io.catopt.api.run;

import io.catopt.api.Criterion;
import io.catopt.api.Hessian;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.Rounding;
import io.catopt.api.internal.evaluation.Surroundings;
import io.catopt.api.internal.optimality.Corners;
import io.catopt.api.internal.optimality.Examiner;
import io.catopt.api.internal.optimality.NewtonModel;
import io.catopt.api.internal.optimality.Runaway;
import io.catopt.api.internal.optimality.Survey;
import io.catopt.api.subproblem.SubproblemException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The tolerance {@code auto}. The method runs until Newton's step is small against x, or would
 * lower f by less than its rounding. The point is then polished and {@link Survey}ed. If a lower
 * one turns up, as beside a saddle, the run moves there and starts the method again, so a method
 * needs to know nothing of this.
 */
final class MinimiserStopping implements Stopping {
  private static final double SMALL_STEP = NewtonModel.SMALL_STEP;

  /** Where the curvature along the step is lost in rounding, no method can aim closer. */
  private static final double SINGULAR_STEP = 1e-7;

  /** A decrease is negligible below this share of what the run has gained. */
  private static final double NEGLIGIBLE = Math.ulp(1.0);

  /** The run takes Newton's steps for a method that has stopped only this near the end. */
  private static final double END_GAME = 1e-6;

  private static final double POLISHED = 1e-10;

  /** A lower point this near is the same point, but for its last digits. */
  private static final double SAME_POINT = 1e-14;

  private static final int MOST_POLISHES = 4;

  /** No singular minimum lets the predicted decrease shrink faster than by 1/16. */
  private static final double QUADRATIC = 1.0 / 32;

  private static final double LINEAR = 0.5;

  /** A variable may be heading for 0 if Newton's step takes this share of it away. */
  private static final double VANISHING = 0.01;

  /** Beyond this many variables, a Hessian from differences has only products, of 6 digits. */
  private static final int ASSEMBLED_DIFFERENCES = 100;

  private static final int MOST_RESTARTS = 100;

  /** Each restart costs the method what it has learnt, so it is seldom interrupted. */
  private static final int MOST_TAKEOVERS = 4;

  private final Run run;
  private final Outcome outcome;
  private final Surroundings surroundings;
  private final Point current;
  private final Rounding rounding;
  private final Examiner examiner;
  private final Schedule schedule;
  private final Runaway runaway;
  private final double[] start;
  private final double startValue;
  private boolean considered;
  private boolean reached;
  private double valueAtRestart;
  private int restarts;
  private int ownSteps;

  MinimiserStopping(
      Run run, Surroundings surroundings, Rounding rounding, Examiner examiner, History history) {
    this.run = run;
    this.outcome = run.outcome;
    this.surroundings = surroundings;
    this.current = surroundings.centre;
    this.rounding = rounding;
    this.examiner = examiner;
    this.start = history.start;
    this.startValue = history.startValue;
    this.schedule = new Schedule(current, startValue);
    this.runaway = new Runaway(surroundings, history.start);
    this.valueAtRestart = current.value;
  }

  @Override
  public void observe(Trial trial, boolean moves) {
    schedule.observe(trial, moves);
    considered = false;
    if (moves) {
      examiner.pointMoved();
    }
  }

  @Override
  public boolean isReached() {
    if (!considered && !outcome.hasEnded()) {
      considered = true;
      outcome.end(runaway.afterGrowth());
      reached = !outcome.hasEnded() && schedule.isDue() && looksFinished();
    }
    return reached;
  }

  private boolean looksFinished() {
    schedule.postpone();
    if (!schedule.isTroubled()
        && !schedule.isDragging()
        && examiner.withHessian(this::isPlainlyUnfinished)) {
      return false;
    }
    try {
      NewtonModel model = examiner.model();
      if (criterion(model, schedule.isTroubled()) != null) {
        return true;
      }
      if (isNegligible(model.decrease)) {
        outcome.end(runaway.along(model.step));
        if (outcome.hasEnded() || stepToZero(model) != null) {
          return true;
        }
      }
      return schedule.isDragging()
          && restarts < MOST_TAKEOVERS
          && isEndGame(model)
          && newtonStep(model, LINEAR) != null;
    } catch (SubproblemException tooIllConditioned) {
      return false;
    }
  }

  /** One product gives the decrease along the gradient, and Newton's can only be larger. */
  private boolean isPlainlyUnfinished(Hessian hessian) {
    double norm = current.gradientNorm;
    if (norm < Double.MIN_NORMAL) {
      return false;
    }
    double[] unit = new double[run.dimension()];
    double[] product = new double[unit.length];
    Vectors.setScaled(unit, 1 / norm, current.gradient);
    hessian.multiply(unit, product);
    double curvature = Math.abs(Vectors.dot(unit, product));
    double decrease = norm / curvature * norm / 2;
    return decrease > rounding.known() && !isNegligible(decrease);
  }

  private boolean isEndGame(NewtonModel model) {
    return model.decrease <= END_GAME * (startValue - current.value);
  }

  private boolean isNegligible(double decrease) {
    return decrease <= NEGLIGIBLE * (startValue - current.value);
  }

  /**
   * Returns the test that the point passes, if any. A step that is small against x is not enough by
   * itself, since x may be a date and f's features seconds wide.
   */
  private @Nullable Criterion criterion(NewtonModel model, boolean measure) {
    boolean hidden = model.decrease <= Math.ulp(current.value) / 2;
    if (model.relativeStep <= SMALL_STEP && (hidden || isNegligible(model.decrease))) {
      return Criterion.newtonStep(model.relativeStep, SMALL_STEP);
    }
    if (isNegligible(model.decrease)) {
      double allowed = model.isSingularAlongStep() ? SINGULAR_STEP : SMALL_STEP;
      double share = model.relativeToCoupled(model.step, current.coordinates, start);
      if (share <= allowed) {
        return Criterion.newtonStep(share, allowed);
      }
    }
    return hidden || (measure && rounding.hides(model.decrease, model.step))
        ? Criterion.predictedDecrease(model.decrease, rounding.known())
        : null;
  }

  /**
   * Returns the step that sets the variables heading for 0 to 0, if f is no higher there. No step
   * is ever small against such a variable, and any floor under it would have units.
   */
  private double @Nullable [] stepToZero(NewtonModel model) {
    double[] x = current.coordinates;
    double[] step = new double[x.length];
    Arrays.setAll(step, i -> -model.step[i] / x[i] > VANISHING ? -x[i] : 0);
    if (Vectors.norm(step) == 0 || !(surroundings.value(1, step) <= current.value)) {
      return null;
    }
    return Double.isFinite(surroundings.point(1, step).gradientNorm) ? step : null;
  }

  @Override
  public boolean restarts() {
    Ending gaveUp = outcome.withdrawGivingUp();
    if (outcome.hasEnded()) {
      return false;
    }
    boolean again = conclude(gaveUp);
    if (again && ++restarts > MOST_RESTARTS) {
      outcome.end(
          Status.STALLED,
          "lower points keep turning up beside points that look stationary, so f may not be"
              + " smooth here");
      again = false;
    }
    reached = false;
    considered = false;
    schedule.restart();
    valueAtRestart = current.value;
    return again && !outcome.hasEnded();
  }

  private boolean conclude(@Nullable Ending gaveUp) {
    Criterion criterion = polish();
    if (outcome.hasEnded()) {
      return false;
    }
    NewtonModel model = examiner.model();
    if (criterion == null && gaveUp != null && isErrorOfDifferences(model)) {
      criterion =
          Criterion.predictedDecrease(model.decrease, NEGLIGIBLE * (startValue - current.value));
    }
    if (criterion == null) {
      return persists(model, gaveUp);
    }
    Survey survey =
        new Survey(
            surroundings,
            rounding,
            model,
            step -> model.relativeToCoupled(step, current.coordinates, start) > SAME_POINT);
    if (survey.descent != null) {
      return run.move(survey.descent) || giveUp(model, gaveUp);
    }
    outcome.end(
        survey.asymptote != null
            ? runaway.levelsOff(survey.asymptote)
            : runaway.inValleys(survey.valleys));
    if (outcome.hasEnded()) {
      return false;
    }
    if (!survey.varies) {
      outcome.end(
          Status.STALLED,
          "f is constant as far as can be seen from x, which may be on a plateau. Try another"
              + " start");
    } else if (run.tally.hasDifferencedValues()
        && new Corners(surroundings, rounding.known()).found(start)) {
      outcome.end(
          Status.STALLED,
          "f has a corner at x, where derivatives cannot tell whether it is a minimiser. The"
              + " methods need a smooth f");
    } else if (!run.passesFurtherTest()) {
      outcome.end(Status.STALLED, "x passes the tolerance auto, but not the method's own test");
    } else {
      outcome.converge(criterion, describe(criterion, survey));
    }
    return false;
  }

  /**
   * Takes Newton's steps for as long as they converge fast, since the gradient still guides them
   * where f no longer can. Returns the test that the last point passes, if any.
   */
  private @Nullable Criterion polish() {
    for (int polishes = 0; ; ) {
      NewtonModel model = examiner.model();
      Criterion criterion = criterion(model, true);
      if (model.relativeStep <= POLISHED
          || (criterion != null && polishes++ == MOST_POLISHES)
          || outcome.hasEnded()
          || !run.hasIterationsLeft()
          || (criterion == null && !isEndGame(model))) {
        return criterion;
      }
      double[] step = criterion == null ? stepToZero(model) : null;
      step = step != null ? step : newtonStep(model, criterion == null ? LINEAR : QUADRATIC);
      if (step == null || !run.move(step)) {
        return criterion;
      }
      ownSteps++;
      if (criterion == null) {
        outcome.end(runaway.along(step));
      }
    }
  }

  private double @Nullable [] newtonStep(NewtonModel model, double contraction) {
    double[] step = model.firmStep(current.gradient);
    if (model.curvature.isIndefinite()
        || NewtonModel.relative(step, current.coordinates) <= POLISHED) {
      return null;
    }
    Point next = surroundings.point(1, step);
    boolean contracts =
        Double.isFinite(next.gradientNorm)
            && Vectors.dot(next.gradient, model.firmStep(next.gradient))
                > contraction * Vectors.dot(current.gradient, step);
    return contracts && rounding.hides(next.value - current.value, step) ? step : null;
  }

  /**
   * Returns whether a negligible decrease is promised by differences of f, and f keeps no part of
   * the promise. At a singular minimum their truncation error is all that is left of the gradient.
   */
  private boolean isErrorOfDifferences(NewtonModel model) {
    return run.tally.hasDifferencedValues()
        && isNegligible(model.decrease)
        && DoubleStream.iterate(1, part -> part > NEGLIGIBLE, part -> part / 4)
            .noneMatch(
                part ->
                    surroundings.value(part, model.step)
                        < current.value - rounding.known() - part * model.decrease / 2);
  }

  /** Returns whether a method that stopped short is worth starting again. */
  private boolean persists(NewtonModel model, @Nullable Ending gaveUp) {
    outcome.end(runaway.along(model.step));
    boolean progressed = current.value < valueAtRestart - rounding.known();
    return (progressed && (gaveUp != null || reached) && restarts < MOST_RESTARTS)
        || giveUp(model, gaveUp);
  }

  private boolean giveUp(NewtonModel model, @Nullable Ending gaveUp) {
    outcome.end(runaway.beyond(model.step));
    Ending ending = gaveUp != null ? gaveUp : Outcome.NO_STEP;
    outcome.end(
        ending.adding(
            String.format(
                Locale.ROOT,
                "This is no minimiser: Newton's step is %.2g of x, and should lower f by %.2g",
                model.relativeStep,
                model.decrease)));
    return false;
  }

  private String describe(Criterion criterion, Survey survey) {
    String test =
        criterion.name().equals("newton_step")
            ? "a local minimiser: Newton's step is %.2g of x, and %.2g is allowed"
            : "a local minimiser to the precision of f: Newton's step would lower f by %.2g, and"
                + " its rounding is %.2g";
    return String.format(Locale.ROOT, test, criterion.figure(), criterion.threshold())
        + (survey.level
            ? ". It is not unique: f stays the same along some direction"
            : survey.valleys.isEmpty()
                ? ""
                : ". The Hessian is singular, so no lower point was found but none is ruled out,"
                    + " and x may not be unique")
        + (run.tally.hasDifferences() && run.dimension() > ASSEMBLED_DIFFERENCES
            ? ". The Hessian's products are differences, so x may have fewer digits along a"
                + " direction that curves a million times less than the others"
            : "")
        + (ownSteps > 2
            ? ". The run finished for the method, with " + ownSteps + " Newton steps of its own"
            : "");
  }

  @Override
  public void close() {
    examiner.close();
  }
}

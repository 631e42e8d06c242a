package io.catopt.api.run;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Bounds;
import io.catopt.api.Counts;
import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.GuardedObjective;
import io.catopt.api.internal.evaluation.ModelHessians;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.RunEnded;
import io.catopt.api.internal.evaluation.Tally;
import io.catopt.api.internal.optimality.NewtonModels;
import io.catopt.api.internal.optimality.Ray;
import io.catopt.api.internal.watch.ToleranceWatch;
import io.catopt.api.part.Site;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One minimisation in progress. It owns the current point, and handles counts, limits, non-finite
 * values and statuses, so that a method is only its loop:
 *
 * <pre>{@code
 * return Run.execute(objective, start, options, run -> {
 *   while (run.continues()) {
 *     Trial trial = run.evaluate(chooseStep(run.gradient(), run.hessian()));
 *     run.endIteration(trial, trial.value() < run.value() && trial.hasFiniteGradient());
 *   }
 * });
 * }</pre>
 *
 * <p>What ends a run in the middle of an iteration, such as an exception from the objective or the
 * time limit, leaves the loop as an unchecked exception that {@link #execute} turns into a status.
 */
public final class Run implements Site {

  final Tally tally;
  final Certifier certifier;
  private final Options options;
  private final @Nullable ToleranceWatch watch;
  private final GuardedObjective objective;
  private final Sessions sessions;
  private final ModelHessians hessians;
  private final Point current;
  private final Trial trial;
  private final IterationView view;
  private final Neighbourhood around;
  private final Noise noise;
  private final Falls falls;
  private final Set<String> notes = new LinkedHashSet<>();
  private StallDetector stallDetector;
  private History history;
  private Stopping stopping;
  private @Nullable Ending ending;
  private @Nullable BooleanSupplier furtherTest;

  /** Sets up a run whose clock started at this {@link System#nanoTime}. */
  Run(Objective given, double[] start, Options options, long began) {
    this.options = Admission.resolve(options, given, start);
    this.watch = ToleranceWatch.among(options.listeners());
    if (watch != null) {
      watch.begins();
    }
    Objective bounded = Bounds.none().applyTo(given);
    this.tally = new Tally(bounded, options, began);
    this.objective = new GuardedObjective(bounded, tally, options.variableNames());
    this.current = new Point(objective.bounds.project(start));
    this.trial = new Trial(objective, start.length);
    this.certifier = new Certifier(tally);
    this.sessions = new Sessions(options.certify() ? certifier::solved : (subproblem, step) -> {});
    this.hessians = new ModelHessians(current, objective, options.hessian());
    this.view = new IterationView(current, tally);
    this.around = new Neighbourhood(current, objective, tally);
    this.noise = new Noise(around);
    this.falls = new Falls(around, noise, this.options);
    this.stallDetector = new StallDetector(current);
    this.history = new History(current.coordinates.clone(), Double.NaN);
    this.stopping = new GradientStopping(this, current, trial.point(), history.start);
    if (!objective.bounds.contains(start)) {
      note("The start was outside the bounds, and was moved in");
    }
  }

  /**
   * Evaluates the start, lets {@code method} iterate, and returns the result. A method that returns
   * while the run {@link #continues} has stalled.
   *
   * <p>With the tolerance {@code auto} the method may be called again, from a lower point, after
   * the run has left a saddle or the method has stalled. Its sessions are closed in between.
   *
   * @throws InputException if the start has the wrong length, or the objective has bounds
   */
  public static Result execute(
      Objective objective, double[] start, Options options, Consumer<Run> method) {
    Admission.refuseBounds(objective);
    return executeWithinBounds(objective, start, options, method);
  }

  /**
   * Does the same for a method that knows of {@link #bounds}. The start and every trial point are
   * projected onto them, and gradients omit the variables that a bound holds. A trust-region method
   * need only take its steps from a {@link BoxedSearch}.
   */
  public static Result executeWithinBounds(
      Objective objective, double[] start, Options options, Consumer<Run> method) {
    return new Run(objective, start, options, System.nanoTime()).execute(objective, method, null);
  }

  /**
   * Minimises with any solver, and holds it to the tolerance {@code auto} if the options ask for
   * that. A solver that is not written on this class knows only numeric tolerances. Its claim of
   * convergence is tested here, and while that fails it is sent on with a finer one.
   */
  public static Result confirmed(
      Solver solver, Objective objective, double[] start, Options options) {
    return new Confirmation(solver, objective).minimize(start, options.resolvedFor(objective));
  }

  /**
   * Returns how far each component of a point may be from the nearby minimiser's: ten times
   * Newton's step, which covers singular minima too. It is empty if that cannot be had.
   */
  public static Optional<double[]> uncertainty(Objective objective, double[] point) {
    Run run = new Run(objective, point, Options.defaults(), System.nanoTime());
    try (NewtonModels models = new NewtonModels(run.hessians, run.around)) {
      Admission.evaluateStart(run.around, run::note);
      return NewtonModels.canModel(point.length)
          ? Optional.of(models.uncertainty(run.noise.level()))
          : Optional.empty();
    } catch (RunEnded | SubproblemException e) {
      return Optional.empty();
    }
  }

  /** Runs the method; {@code earlier} is the history of a run that this one continues. */
  Result execute(Objective given, Consumer<Run> method, @Nullable History earlier) {
    try {
      tally.supervise(() -> iterate(method, earlier));
    } catch (RunEnded e) {
      ending = objective.explain(e.ending(), current.coordinates);
    } catch (SubproblemException e) {
      ending = Ending.of(e);
    } finally {
      sessions.close();
      stopping.close();
    }
    Ending last = history.comment(requireNonNull(ending), current, noise.level());
    for (String note : notes) {
      last = last.adding(note);
    }
    Objective examined = options.hasAutoTolerance() ? given : null;
    return new RunResult(last, current, objective, tally, certifier.certificate(), examined);
  }

  private void iterate(Consumer<Run> method, @Nullable History earlier) {
    Admission.evaluateStart(around, this::note);
    history = earlier != null ? earlier : new History(current.coordinates.clone(), current.value);
    if (options.hasAutoTolerance()) {
      stopping = new AutoStopping(this, around, noise, new NewtonModels(hessians, around), history);
    }
    if (earlier == null) {
      notifyListeners();
    }
    do {
      stallDetector = new StallDetector(current);
      call(method);
      Ending verdict = stopping.conclude(stallDetector.gaveUp());
      // A point that has converged has done so whatever else would have stopped the run.
      ending =
          ending == null || (verdict != null && verdict.criterion() != null) ? verdict : ending;
    } while (ending == null);
  }

  private void call(Consumer<Run> method) {
    try {
      method.accept(this);
    } catch (SubproblemException e) {
      if (!options.hasAutoTolerance()) {
        throw e;
      }
      stallDetector.giveUp(Ending.of(e));
    }
    sessions.close();
    // A method may return without asking, and then a limit may be the reason.
    continues();
  }

  /** Returns whether to make another iteration, and settles the status if not. */
  public boolean continues() {
    if (stopping.isReached() || stallDetector.gaveUp() != null) {
      return false;
    }
    end(tally.hasIterationsLeft() ? tally.interruption() : tally.iterationLimit());
    return ending == null;
  }

  /** Ends the run in this way, unless it has ended. */
  void end(@Nullable Ending how) {
    ending = ending == null ? how : ending;
  }

  boolean hasEnded() {
    return ending != null;
  }

  /** Adds a sentence to the result's message, once. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Makes a small gradient end the run only where this test of the current point passes too. */
  public void convergeOnlyIf(BooleanSupplier test) {
    furtherTest = test;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return current.coordinates.length;
  }

  /** Returns the options, with the tolerance resolved. */
  @Override
  public Options options() {
    return options;
  }

  /** Returns the current point, to be read only and only until a step is accepted. */
  @Override
  public double[] point() {
    return current.coordinates;
  }

  /** Returns f at the current point. */
  @Override
  public double value() {
    return current.value;
  }

  /** Returns ∇f at the current point, to be read only and only until a step is accepted. */
  @Override
  public double[] gradient() {
    return current.gradient;
  }

  /** Returns the same with the components of the variables that a bound holds, which that omits. */
  public double[] fullGradient() {
    return current.fullGradient;
  }

  /** Returns whether a bound holds some variable, so that those two differ. */
  public boolean isHeldByBound() {
    return current.isHeld();
  }

  /** Returns the bounds on x. */
  public Bounds bounds() {
    return objective.bounds;
  }

  /** Returns the norm of {@link #gradient}. */
  @Override
  public double gradientNorm() {
    return current.gradientNorm;
  }

  /**
   * Returns the Hessian at the current point, from {@link Options#hessian}. It is the same instance
   * until the point or the model changes.
   */
  @Override
  public Hessian hessian() {
    return hessians.modelled();
  }

  @Override
  public boolean isGaussNewton() {
    return hessians.isGaussNewton();
  }

  /** Returns the meter for factorizations that the method makes itself. */
  public WorkMeter meter() {
    return tally;
  }

  /**
   * Opens a session whose steps are checked for being finite, and which ends with the run at the
   * latest.
   */
  public SubproblemSolver.Session open(SubproblemSolver solver) {
    return sessions.add(solver.open(dimension(), tally));
  }

  /** Evaluates f at the current point plus {@code step}. The previous trial is overwritten. */
  public Trial evaluate(double[] step) {
    return evaluate(step, false);
  }

  /** Evaluates f and ∇f there together, which is cheaper where both will be needed. */
  public Trial evaluateWithGradient(double[] step) {
    return evaluate(step, true);
  }

  private Trial evaluate(double[] step, boolean withGradient) {
    if (options.certify()) {
      certifier.evaluated(step);
    }
    return trial.evaluate(current, step, withGradient);
  }

  /**
   * Returns f at the current point plus another step, and leaves the trial as it is. If the trial
   * is accepted, the run moves to the lowest such point instead, where that is lower.
   */
  public double tryInstead(double[] step) {
    return trial.tryInstead(current, step);
  }

  /** Returns whether a gradient norm is within the tolerance. With {@code auto}, none is enough. */
  public boolean isStationary(double gradientNorm) {
    if (watch != null) {
      watch.compared(gradientNorm);
    }
    return !options.hasAutoTolerance() && gradientNorm <= options.tolerance();
  }

  /**
   * Returns {@link Options#tolerance}, and declares that the method's steps depend on it. A
   * benchmark then repeats the run for a looser one, where it would otherwise cut this run short.
   */
  public double dependOnTolerance() {
    if (watch != null) {
      watch.dependedOn();
    }
    return options.tolerance();
  }

  /** Returns the rounding error of f here: a few units in its last place, or more if measured. */
  public double rounding() {
    return noise.level();
  }

  /**
   * Returns whether rounding can account for a change in f of this size over a step. Beyond a few
   * units in f's last place it is measured, by some dozens of values of f, so the answer depends on
   * neither the units of f nor the terms that cancel in it. The trial point is left alone.
   */
  public boolean isRounding(double change, double[] step) {
    return noise.explains(change, step);
  }

  /**
   * Returns whether the fall to a trial point cannot be trusted, because terms that cancel make f
   * far noisier there than here. With a numeric tolerance only a fall that the gradient contradicts
   * is examined.
   */
  public boolean isFalseFall(Trial last) {
    return last.hasFiniteGradient() && falls.isFalse(last.point(), history);
  }

  /** Gives listeners the radius, δ and ratio of the iteration that is about to end. */
  public void describe(double radius, double multiplier, double ratio) {
    describe(radius, multiplier, ratio, Double.NaN);
  }

  /** Does the same with the step's length, where the region's norm is not the Euclidean one. */
  public void describe(double radius, double multiplier, double ratio, double stepNorm) {
    view.describe(radius, multiplier, ratio, stepNorm);
  }

  /**
   * Checks a step against (6a–d), if the options ask for that. A method need not call it: the run
   * otherwise checks the step taken against the last subproblem of a session from {@link #open}.
   */
  public void certify(Subproblem subproblem, Step step) {
    if (options.certify()) {
      certifier.check(subproblem, step);
    }
  }

  /**
   * Counts an iteration and, if {@code accept}, moves to the trial point. A point without a finite
   * f and gradient is never moved to.
   */
  public void endIteration(Trial last, boolean accept) {
    boolean moves = accept && last.hasFiniteGradient();
    if (options.certify()) {
      certifier.endIteration(this, view);
    }
    tally.iterations++;
    view.record(last, moves);
    if (moves) {
      last.takeReserve(reserve -> !falls.isFalse(reserve, history));
    }
    Point next = last.point();
    end(falls.endless(next, moves, history));
    hessians.observe(next, moves, history.startValue);
    stallDetector.observe(current, last, moves);
    stopping.observe(last, moves);
    if (moves) {
      end(falls.tooSmall(next));
      current.swap(next);
      noise.moved(last.stepNorm());
    }
    history.record(current, tally.iterations);
    notifyListeners();
    view.describe(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * Follows a direction from the current point while f keeps falling, and ends the run if f proves
   * unbounded. It is for methods whose own steps cannot grow fast enough to find out. The
   * evaluations count, and the current point stays.
   */
  public void probeUnbounded(double[] direction) {
    if (Ray.startsDown(around, direction)) {
      end(Ray.unbounded(around, noise, direction.clone()));
    }
  }

  /** Ends the run as stalled, because the method can go no further for the given reason. */
  public void stall(String reason) {
    stallDetector.stall(reason);
  }

  /** Returns the means to run a method that has a loop of its own, from the current point. */
  public Host host() {
    return new Host(this, objective, current);
  }

  void endIterationAt(Point known) {
    endIteration(trial.become(current, known), true);
  }

  void endIterationInPlace() {
    tally.iterations++;
    view.record(trial.become(current, current), false);
    notifyListeners();
  }

  boolean hasHessian() {
    return hessians.isEvaluated();
  }

  /** Takes a step on the method's behalf, as an iteration, and returns whether it could. */
  boolean assist(double[] step) {
    tally.count(Counts.ASSISTED_STEPS, tally.hasIterationsLeft() ? 1 : 0);
    return move(step);
  }

  /** Takes a step that was found outside this run's loop, and returns whether it could. */
  boolean move(double[] step) {
    if (!tally.hasIterationsLeft()) {
      end(tally.iterationLimit());
      return false;
    }
    Trial next = evaluateWithGradient(step);
    certifier.excuse();
    boolean moves = next.hasFiniteGradient() && next.moved();
    endIteration(next, moves);
    return moves;
  }

  /** Applies a numeric tolerance to the current point, and the method's further test. */
  boolean passesNumericTest() {
    if (watch != null) {
      watch.tested(view, options.tolerance(), furtherTest == null);
    }
    return !options.hasAutoTolerance()
        && current.stationarity <= options.tolerance()
        && passesFurtherTest();
  }

  boolean passesFurtherTest() {
    return furtherTest == null || furtherTest.getAsBoolean();
  }

  private void notifyListeners() {
    end(view.showTo(options.listeners()));
  }
}

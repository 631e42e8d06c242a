package io.catopt.api.run;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.IterationListener;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Certificate;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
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
public final class Run {
  /** A function has no minimum worth the name this many times below max(1, |f(start)|). */
  private static final double UNBOUNDED_FACTOR = 1e30;

  private final Options options;
  private final Tally tally;
  private final GuardedObjective objective;
  private final StallDetector stallDetector = new StallDetector();
  private final Deque<SubproblemSolver.Session> sessions = new ArrayDeque<>();
  private final Point current;
  private final Trial trial;
  private final IterationView view;
  private @Nullable GuardedHessian hessian;
  private @Nullable Certificate certificate;
  private @Nullable Ending ending;
  private double unboundedBelow;
  private BooleanSupplier furtherTest = () -> true;

  private Run(Objective objective, double[] start, Options options) {
    this.options = options;
    this.tally = new Tally(objective, options);
    this.objective = new GuardedObjective(objective, tally);
    this.current = new Point(start.clone());
    this.trial = new Trial(this.objective, start.length);
    this.view = new IterationView(current, tally);
  }

  /**
   * Evaluates the start, lets {@code method} iterate, and returns the result. A method that returns
   * while the run {@link #continues} has stalled.
   *
   * @throws InputException if the start has the wrong length or is not finite
   */
  public static Result execute(
      Objective objective, double[] start, Options options, Consumer<Run> method) {
    if (start.length != objective.dimension()) {
      throw new InputException(
          "the starting point has "
              + start.length
              + " components, but the objective has "
              + objective.dimension()
              + " variables");
    }
    return new Run(objective, start, options).execute(method);
  }

  private Result execute(Consumer<Run> method) {
    try {
      evaluateStart();
      method.accept(this);
      if (continues()) {
        stop(Status.STALLED, "the method found no further step");
      }
    } catch (RunEnded e) {
      ending = e.ending();
    } catch (SubproblemException e) {
      ending = new Ending(Status.SUBPROBLEM_FAILURE, String.valueOf(e.getMessage()), e);
    } finally {
      sessions.forEach(SubproblemSolver.Session::close);
    }
    return new RunResult(requireNonNull(ending), current, tally, certificate);
  }

  private void evaluateStart() {
    requireFinite(current.coordinates, "the starting point");
    objective.valueAndGradient(current);
    if (!Double.isFinite(current.value)) {
      throw new RunEnded(
          Status.EVALUATION_ERROR, "f is " + current.value + " at the starting point");
    }
    requireFinite(current.gradient, "the gradient at the starting point");
    unboundedBelow = -UNBOUNDED_FACTOR * Math.max(1, Math.abs(current.value));
    stallDetector.start(current);
    notifyListeners();
  }

  private static void requireFinite(double[] vector, String what) {
    int i = Vectors.firstNonFinite(vector, 0, vector.length);
    if (i >= 0) {
      throw new RunEnded(
          Status.EVALUATION_ERROR, "component " + (i + 1) + " of " + what + " is " + vector[i]);
    }
  }

  /** Returns whether to make another iteration, and settles the status if not. */
  public boolean continues() {
    if (isStationary(current.gradientNorm) && furtherTest.getAsBoolean()) {
      ending = new Ending(Status.CONVERGED, "the gradient norm is within the tolerance", null);
    } else if (current.value < unboundedBelow) {
      stopUnbounded(current.value);
    } else if (tally.iterations >= options.maxIterations()) {
      stop(
          Status.ITERATION_LIMIT,
          "the limit of " + options.maxIterations() + " iterations was reached");
    } else if (ending == null) {
      ending = tally.interruption();
    }
    return ending == null;
  }

  /** Makes a small gradient end the run only where this test of the current point passes too. */
  public void convergeOnlyIf(BooleanSupplier test) {
    furtherTest = test;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return current.coordinates.length;
  }

  /** Returns the options. */
  public Options options() {
    return options;
  }

  /** Returns f at the current point. */
  public double value() {
    return current.value;
  }

  /** Returns ∇f at the current point, to be read only and only until a step is accepted. */
  public double[] gradient() {
    return current.gradient;
  }

  /** Returns ‖∇f‖ at the current point. */
  public double gradientNorm() {
    return current.gradientNorm;
  }

  /** Returns the Hessian at the current point: one evaluation, and one instance, for each point. */
  public Hessian hessian() {
    if (hessian == null) {
      hessian = objective.hessian(current.coordinates);
    }
    return hessian;
  }

  /** Returns the meter for factorizations that the method makes itself. */
  public WorkMeter meter() {
    return tally;
  }

  /** Opens a session whose steps are checked for being finite, and which ends with the run. */
  public SubproblemSolver.Session open(SubproblemSolver solver) {
    SubproblemSolver.Session session = solver.open(dimension(), tally);
    sessions.push(session);
    return subproblem -> {
      Step step = session.solve(subproblem);
      if (step.direction().length != dimension()
          || !Double.isFinite(step.norm())
          || Double.isNaN(step.model())) {
        throw new SubproblemException(
            "the subproblem solver returned a step of "
                + step.direction().length
                + " components with norm "
                + step.norm()
                + " and model value "
                + step.model());
      }
      return step;
    };
  }

  /** Evaluates f at the current point plus {@code step}. The previous trial is overwritten. */
  public Trial evaluate(double[] step) {
    return trial.evaluate(current, step, false);
  }

  /** Evaluates f and ∇f there together, which is cheaper where both will be needed. */
  public Trial evaluateWithGradient(double[] step) {
    return trial.evaluate(current, step, true);
  }

  /** Returns whether a gradient norm is within the tolerance. */
  public boolean isStationary(double gradientNorm) {
    return gradientNorm <= options.tolerance();
  }

  /** Gives listeners the radius, δ and ratio of the iteration that is about to end. */
  public void describe(double radius, double multiplier, double ratio) {
    view.describe(radius, multiplier, ratio);
  }

  /** Checks a step of the current point against (6a–d), if the options ask for that. */
  public void certify(Subproblem subproblem, Step step) {
    if (options.certify()) {
      Hessian uncounted = requireNonNull(hessian, "the step's Hessian").uncounted();
      Subproblem same =
          new Subproblem(
              subproblem.gradient(), uncounted, subproblem.radius(), subproblem.accuracy());
      Certificate checked = Certificate.of(tally.uncounted(() -> Margins.of(same, step)));
      certificate = certificate == null ? checked : certificate.and(checked);
    }
  }

  /**
   * Counts an iteration and, if {@code accept}, moves to the trial point. A point without a finite
   * f and gradient is never moved to.
   */
  public void endIteration(Trial last, boolean accept) {
    boolean moves = accept && last.hasFiniteGradient();
    tally.iterations++;
    view.record(last, moves);
    if (last.value() == Double.NEGATIVE_INFINITY) {
      stopUnbounded(last.value());
    }
    stallDetector.observe(current, last, moves).ifPresent(reason -> stop(Status.STALLED, reason));
    if (moves) {
      current.swap(last.point());
      hessian = null;
    }
    notifyListeners();
    view.describe(Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * Follows a direction from the current point, doubling its length while f keeps falling, and ends
   * the run if f proves unbounded. It is for methods whose own steps cannot grow fast enough to
   * find out. The evaluations count, and the current point stays.
   */
  public void probeUnbounded(double[] direction) {
    double[] step = direction.clone();
    double previous = current.value;
    for (double value = evaluate(step).value(); value < previous; value = evaluate(step).value()) {
      if (value < unboundedBelow) {
        stopUnbounded(value);
        return;
      }
      previous = value;
      Vectors.setScaled(step, 2, step);
    }
  }

  /** Ends the run as stalled, because the method can go no further for the given reason. */
  public void stall(String reason) {
    stop(Status.STALLED, reason + StallDetector.ADVICE);
  }

  private void stopUnbounded(double value) {
    stop(
        Status.UNBOUNDED,
        String.format(Locale.ROOT, "f fell to %.3g, so it seems to have no lower bound", value));
  }

  private void stop(Status status, String message) {
    if (ending == null) {
      ending = new Ending(status, message, null);
    }
  }

  private void notifyListeners() {
    for (IterationListener listener : options.listeners()) {
      if (!listener.onIteration(view)) {
        stop(Status.CANCELLED, "a listener stopped the run");
      }
    }
  }
}

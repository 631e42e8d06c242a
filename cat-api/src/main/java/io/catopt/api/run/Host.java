package io.catopt.api.run;

import io.catopt.api.Hessian;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.GuardedObjective;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.RunEnded;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Serves a method that has a loop of its own, such as one in another library or process. It asks
 * for values at any points, and reports its iterates. Only what it asks for is counted, a repeated
 * question once, so judging its iterates costs it nothing. Returned arrays are to be read only.
 * Outside the bounds, f and its gradient are NaN, and the Hessian is that of the nearest point
 * within.
 */
public final class Host {
  /** A method that asks this often between two iterates, and n times more, reports none. */
  private static final int MOST_QUESTIONS = 200_000;

  private static final double ROUNDING = 1e-14;

  private final Run run;
  private final GuardedObjective objective;
  private final Point last;
  private boolean hasValue = true;
  private boolean hasGradient = true;
  private boolean valueCounted = true;
  private boolean gradientCounted = true;
  private @Nullable Hessian hessian;
  private double[] hessianPoint = new double[0];
  private long hessiansThen;
  private long questions;

  Host(Run run, GuardedObjective objective, Point current) {
    this.run = run;
    this.objective = objective;
    last = new Point(current.coordinates.clone());
    last.copy(current);
  }

  /** Another method's arithmetic may leave a bound by a rounding error, which is forgiven. */
  private double[] forgiven(double[] x) {
    if (objective.bounds.contains(x)) {
      return x;
    }
    double[] inside = objective.bounds.project(x);
    boolean near =
        IntStream.range(0, x.length)
            .allMatch(
                i ->
                    Math.abs(x[i] - inside[i])
                        <= ROUNDING * (Math.abs(x[i]) + Math.abs(run.point()[i])));
    return near ? inside : x;
  }

  private void goTo(double[] asked) {
    double[] x = forgiven(asked);
    run.tally.checkTime();
    if (++questions > MOST_QUESTIONS + 100L * x.length) {
      throw new RunEnded(
          Status.STALLED,
          "the method asked for " + questions + " values without reporting an iterate");
    }
    if (!Arrays.equals(x, last.coordinates)) {
      System.arraycopy(x, 0, last.coordinates, 0, last.coordinates.length);
      boolean finite = Vectors.firstNonFinite(x, 0, x.length) < 0 && objective.bounds.contains(x);
      last.value = Double.NaN;
      last.gradientNorm = Double.NaN;
      Arrays.fill(last.fullGradient, Double.NaN);
      hasValue = !finite;
      hasGradient = !finite;
      valueCounted = false;
      gradientCounted = false;
    }
  }

  /** Evaluates what is lacking, and takes back the count of that. */
  private void evaluate(boolean value, boolean gradient) {
    long values = run.tally.values;
    long gradients = run.tally.gradients;
    if (value && gradient && !hasValue && !hasGradient) {
      objective.valueAndGradient(last);
    } else if (value && !hasValue) {
      last.value = objective.value(last.coordinates);
    } else if (gradient && !hasGradient) {
      objective.gradient(last);
    }
    hasValue |= value;
    hasGradient |= gradient;
    run.tally.values = values;
    run.tally.gradients = gradients;
  }

  /** Returns f(x). */
  public double value(double[] x) {
    goTo(x);
    evaluate(true, false);
    run.tally.values += valueCounted ? 0 : 1;
    valueCounted = true;
    return last.value;
  }

  /** Returns ∇f(x). */
  public double[] gradient(double[] x) {
    goTo(x);
    evaluate(false, true);
    run.tally.gradients += gradientCounted ? 0 : 1;
    gradientCounted = true;
    return last.fullGradient;
  }

  /** Returns f(x), having evaluated the gradient with it for the next question. */
  public double valueBeforeGradient(double[] x) {
    goTo(x);
    evaluate(true, true);
    return value(x);
  }

  /** Returns ∇²f(x), which is valid until another point's is asked for. */
  public Hessian hessian(double[] x) {
    run.tally.checkTime();
    if (hessian == null || hessiansThen != run.tally.hessians || !Arrays.equals(x, hessianPoint)) {
      hessian = objective.hessian(objective.bounds.project(x));
      hessianPoint = x.clone();
      hessiansThen = run.tally.hessians;
    }
    return hessian;
  }

  /** Ends an iteration at x, which after a rejected step is the current point again. */
  public void iterate(double[] x) {
    questions = 0;
    if (Arrays.equals(forgiven(x), run.point())) {
      run.endIterationInPlace();
      return;
    }
    goTo(x);
    evaluate(true, true);
    run.endIterationAt(last);
  }

  /** Returns what to throw to end the run as {@code crashed}, because the method broke down. */
  public RuntimeException breakdown(String cause) {
    return new RunEnded(Status.CRASHED, cause);
  }
}

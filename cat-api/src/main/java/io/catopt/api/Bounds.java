package io.catopt.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Simple bounds l ≤ x ≤ u. Either may be infinite, and the two may be equal. Immutable. */
public final class Bounds {
  private static final Bounds NONE = new Bounds(new double[0], new double[0]);

  /** A step that ends this near a bound, against its own length, was meant to end on it. */
  private static final double SNAP = 1 - 4 * Math.ulp(1.0);

  private final double[] lower;
  private final double[] upper;

  private Bounds(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns no bounds, for any number of variables. */
  public static Bounds none() {
    return NONE;
  }

  /**
   * Returns these bounds.
   *
   * @throws InputException that names the variable, if a bound is NaN or leaves it no value
   */
  public static Bounds of(double[] lower, double[] upper) {
    return of(lower, upper, List.of());
  }

  /** Does the same, with the variables' names for messages. */
  public static Bounds of(double[] lower, double[] upper, List<String> names) {
    if (lower.length != upper.length) {
      throw new InputException(
          "there are " + lower.length + " lower bounds, but " + upper.length + " upper ones");
    }
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i]
          && lower[i] < Double.POSITIVE_INFINITY
          && upper[i] > Double.NEGATIVE_INFINITY)) {
        throw new InputException(
            (i < names.size() ? "the variable " + names.get(i) : "variable " + (i + 1))
                + " has the lower bound "
                + lower[i]
                + " and the upper bound "
                + upper[i]
                + (Double.isNaN(lower[i]) || Double.isNaN(upper[i])
                    ? "; write an infinity for no bound"
                    : ", so no number lies between them"));
      }
    }
    Bounds bounds = new Bounds(lower.clone(), upper.clone());
    return bounds.count() == 0 ? NONE : bounds;
  }

  /** Returns whether no variable has a finite bound. */
  public boolean isNone() {
    return lower.length == 0;
  }

  /** Returns how many variables have one. */
  public int count() {
    return (int)
        IntStream.range(0, lower.length)
            .filter(i -> Double.isFinite(lower[i]) || Double.isFinite(upper[i]))
            .count();
  }

  /** Returns a variable's lower bound. */
  public double lower(int variable) {
    return isNone() ? Double.NEGATIVE_INFINITY : lower[variable];
  }

  /** Returns a variable's upper bound. */
  public double upper(int variable) {
    return isNone() ? Double.POSITIVE_INFINITY : upper[variable];
  }

  /** Returns whether a point lies within them. */
  public boolean contains(double[] x) {
    for (int i = 0; i < lower.length; i++) {
      if (x[i] < lower[i] || x[i] > upper[i]) {
        return false;
      }
    }
    return true;
  }

  /** Returns P(x), the nearest point within them, in a new array. */
  public double[] project(double[] x) {
    requireDimension(x.length);
    double[] inside = x.clone();
    for (int i = 0; i < lower.length; i++) {
      inside[i] = x[i] < lower[i] ? lower[i] : x[i] > upper[i] ? upper[i] : x[i];
    }
    return inside;
  }

  /**
   * Returns x with each variable that is on a bound moved inside by a distance, but at most a
   * hundredth of the way to the other bound.
   */
  public double[] inside(double[] x, IntToDoubleFunction distance) {
    double[] inside = x.clone();
    for (int i = 0; i < lower.length; i++) {
      if (x[i] == lower[i] || x[i] == upper[i]) {
        double move = Math.min(distance.applyAsDouble(i), (upper[i] - lower[i]) / 100);
        inside[i] += x[i] == lower[i] ? move : -move;
      }
    }
    return inside;
  }

  /** Overwrites {@code target} with P(x + step). A step to a bound ends exactly on it. */
  public void move(double[] x, double[] step, double[] target) {
    for (int i = 0; i < x.length; i++) {
      target[i] = x[i] + step[i];
    }
    for (int i = 0; i < lower.length; i++) {
      if (step[i] <= SNAP * (lower[i] - x[i]) || target[i] < lower[i]) {
        target[i] = lower[i];
      } else if (step[i] >= SNAP * (upper[i] - x[i]) || target[i] > upper[i]) {
        target[i] = upper[i];
      }
    }
  }

  /** Overwrites a step from x with P(x + step) − x, and returns whether that changed it. */
  public boolean clip(double[] x, double[] step) {
    boolean changed = false;
    for (int i = 0; i < lower.length; i++) {
      double least = lower[i] - x[i];
      double most = upper[i] - x[i];
      if (step[i] < least || step[i] > most) {
        step[i] = step[i] < least ? least : most;
        changed = true;
      }
    }
    return changed;
  }

  /** Returns whether a variable is fixed, or is at a bound that its slope presses it against. */
  public boolean holds(int variable, double value, double slope) {
    return !isNone()
        && ((value <= lower[variable] && slope > 0)
            || (value >= upper[variable] && slope < 0)
            || lower[variable] == upper[variable]);
  }

  /** Returns ‖P(x − ∇f) − x‖, which without bounds is ‖∇f‖, and so is if that is not finite. */
  public double stationarity(double[] x, double[] gradient) {
    double norm = Vectors.norm(gradient);
    if (isNone() || !Double.isFinite(norm)) {
      return norm;
    }
    double[] step = new double[x.length];
    Vectors.setScaled(step, -1, gradient);
    clip(x, step);
    return Vectors.norm(step);
  }

  /** Returns the bounds that x lies on, given the gradient there. */
  public List<ActiveBound> activeAt(double[] x, double[] gradient) {
    return activeAt(x, gradient, i -> "variable " + (i + 1));
  }

  /** Does the same, with what messages call each variable. */
  public List<ActiveBound> activeAt(double[] x, double[] gradient, IntFunction<String> names) {
    List<ActiveBound> active = new ArrayList<>();
    for (int i = 0; i < lower.length; i++) {
      boolean isUpper = x[i] == upper[i] && (x[i] != lower[i] || gradient[i] < 0);
      if (isUpper || x[i] == lower[i]) {
        active.add(
            new ActiveBound(
                i, names.apply(i), isUpper, Math.max(0, isUpper ? -gradient[i] : gradient[i])));
      }
    }
    return List.copyOf(active);
  }

  /**
   * Returns an objective with these bounds, and any that it has already. It never evaluates f
   * outside them, for differences either: there its value is NaN.
   */
  public Objective applyTo(Objective objective) {
    requireDimension(objective.dimension());
    Bounds own = objective.bounds();
    own.requireDimension(objective.dimension());
    if (isNone() && own.isNone()) {
      return objective;
    }
    double[] least =
        IntStream.range(0, objective.dimension())
            .mapToDouble(i -> Math.max(lower(i), own.lower(i)))
            .toArray();
    double[] most =
        IntStream.range(0, objective.dimension())
            .mapToDouble(i -> Math.min(upper(i), own.upper(i)))
            .toArray();
    return new DeclaredObjective(objective, objective.conventionalTolerance(), of(least, most));
  }

  private void requireDimension(int dimension) {
    if (!isNone() && lower.length != dimension) {
      throw new InputException(
          "there are bounds for " + lower.length + " variables, but the problem has " + dimension);
    }
  }
}

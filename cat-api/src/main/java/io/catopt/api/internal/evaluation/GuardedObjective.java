package io.catopt.api.internal.evaluation;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Bounds;
import io.catopt.api.Counts;
import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Status;
import io.catopt.api.SumOfSquares;
import io.catopt.api.SumOverRows;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Calls a user's objective on copies, counts the calls, and turns its exceptions into endings.
 * Checked ones are caught too, since Kotlin and Scala throw them undeclared.
 */
public final class GuardedObjective {
  private static final double NUDGE = 1e-10;

  public final Bounds bounds;
  private final Objective objective;
  private final Optional<SumOfSquares> squares;
  private final Tally tally;
  private final List<String> names;
  private final double[] argument;

  /** Apart from {@link #argument}, because a Hessian may keep its point. */
  private final double[] hessianArgument;

  private int countedRows;

  public GuardedObjective(Objective objective, Tally tally, List<String> names) {
    this.objective = objective;
    this.bounds = objective.bounds();
    this.squares = objective.sumOfSquares();
    this.tally = tally;
    this.names = names;
    this.argument = new double[objective.dimension()];
    this.hessianArgument = new double[argument.length];
  }

  /** Returns what messages call a variable. */
  public String name(int variable) {
    return variable < names.size()
        ? names.get(variable)
        : objective.variableName(variable).orElse("variable " + (variable + 1));
  }

  public double value(double[] x) {
    tally.values++;
    try {
      return objective.value(copy(x, argument));
    } catch (Exception e) {
      throw RunEnded.thrownBy("f", e);
    }
  }

  public void gradient(Point point) {
    tally.gradients++;
    try {
      objective.gradient(copy(point.coordinates, argument), cleared(point.fullGradient));
    } catch (Exception e) {
      throw RunEnded.thrownBy("the gradient", e);
    }
    point.measure(bounds);
  }

  public double valueAndGradient(Point point) {
    tally.values++;
    try {
      point.value =
          objective.valueAndGradient(
              copy(point.coordinates, argument), cleared(point.fullGradient));
    } catch (Exception e) {
      throw RunEnded.thrownBy("f and its gradient", e);
    }
    if (Double.isFinite(point.value)) {
      tally.gradients++;
      point.measure(bounds);
    }
    return point.value;
  }

  /**
   * On a bound the Hessian may be infinite, as that of x^1.5 at 0. It is then taken just inside. A
   * fixed variable has no inside, and is left out by differences of the gradient.
   */
  public GuardedHessian hessian(double[] x) {
    return guarded(objective::hessian, x, countedRows);
  }

  public boolean isSumOfSquares() {
    return squares.isPresent();
  }

  /** Returns the Gauss–Newton matrix, which counts as a Hessian. */
  public GuardedHessian gaussNewton(double[] x) {
    SumOfSquares known =
        squares.orElseThrow(
            () ->
                new InputException(
                    "the Gauss-Newton model needs a sum of squares, and f is not known to be one."
                        + " Write it with Autodiff or LeastSquares, or choose another Hessian or"
                        + " solver"));
    tally.count(Counts.GAUSS_NEWTON, 1);
    return guarded(known::gaussNewton, x, countedRows);
  }

  /** Returns f as a sum over rows. From then on, the rows that its Hessians read are counted. */
  public SumOverRows sumOverRows() {
    SumOverRows sum =
        objective
            .sumOverRows()
            .orElseThrow(
                () ->
                    new InputException(
                        "a subsampled Hessian needs a sum over rows of data, and f is not known to"
                            + " be one. Write it with Autodiff.sumOverRows, Autodiff.ofArrays or"
                            + " --data, or choose another Hessian"));
    countedRows = sum.rows();
    return sum;
  }

  /** Returns the Hessian of a sample of those rows, which counts as a Hessian. */
  public GuardedHessian sampledHessian(double[] x, int[] chosen) {
    SumOverRows sum = sumOverRows();
    return guarded(point -> sum.sample(chosen).hessian(point), x, chosen.length);
  }

  private GuardedHessian guarded(Function<double[], Hessian> matrix, double[] x, int rows) {
    Hessian hessian = hessianAt(matrix, x);
    if (isOnBound(x) && !isFinite(hessian)) {
      hessian = hessianAt(matrix, bounds.inside(x, i -> NUDGE * Math.max(1, Math.abs(x[i]))));
      if (IntStream.range(0, x.length).anyMatch(i -> bounds.lower(i) == bounds.upper(i))
          && !isFinite(hessian)) {
        return differencedHessian(x);
      }
    }
    return new GuardedHessian(hessian, this, tally, argument, true).reading(rows);
  }

  private boolean isOnBound(double[] x) {
    return !bounds.isNone()
        && IntStream.range(0, x.length)
            .anyMatch(i -> x[i] == bounds.lower(i) || x[i] == bounds.upper(i));
  }

  private boolean isFinite(Hessian hessian) {
    tally.products++;
    double[] image = new double[argument.length];
    Arrays.fill(argument, 1);
    try {
      hessian.multiply(argument, image);
    } catch (Exception e) {
      throw RunEnded.thrownBy("a product with the Hessian", e);
    }
    return Double.isFinite(Vectors.norm(image));
  }

  private Hessian hessianAt(Function<double[], Hessian> matrix, double[] coordinates) {
    tally.hessians++;
    Hessian hessian;
    try {
      hessian =
          requireNonNull(matrix.apply(copy(coordinates, hessianArgument)), "it returned null");
    } catch (Exception e) {
      throw RunEnded.thrownBy("the Hessian", e);
    }
    if (hessian.dimension() != coordinates.length) {
      throw new RunEnded(
          Status.EVALUATION_ERROR,
          "the Hessian has "
              + hessian.dimension()
              + " rows, but the objective has "
              + coordinates.length
              + " variables");
    }
    return hessian;
  }

  /** Guards a matrix that is not the objective's, so that its products are none of its work. */
  public GuardedHessian uncounted(Hessian matrix) {
    return new GuardedHessian(matrix, this, tally, new double[argument.length], false);
  }

  /** Returns the Hessian from differences of the gradient, each of which counts. */
  public GuardedHessian differencedHessian(double[] coordinates) {
    Objective differenced =
        bounds.applyTo(
            Objectives.of(
                coordinates.length,
                objective::value,
                x -> {
                  double[] gradient = new double[x.length];
                  objective.gradient(x, gradient);
                  return gradient;
                }));
    try {
      return new GuardedHessian(
          differenced.hessian(coordinates.clone()),
          this,
          tally,
          new double[coordinates.length],
          true);
    } catch (Exception e) {
      throw RunEnded.thrownBy("the gradient", e);
    }
  }

  /** Adds the objective's own account of a value that is not finite at this point. */
  public Ending explain(Ending ending, double[] coordinates) {
    if (ending.status() != Status.EVALUATION_ERROR || ending.cause() != null) {
      return ending;
    }
    try {
      return objective.diagnose(coordinates.clone()).map(ending::adding).orElse(ending);
    } catch (RuntimeException e) {
      return ending.adding("The objective could not say why: " + e);
    }
  }

  private static double[] copy(double[] source, double[] target) {
    System.arraycopy(source, 0, target, 0, source.length);
    return target;
  }

  /** An objective that adds to its output, or skips its zeros, is an easy slip to forgive. */
  private static double[] cleared(double[] output) {
    Arrays.fill(output, 0);
    return output;
  }
}

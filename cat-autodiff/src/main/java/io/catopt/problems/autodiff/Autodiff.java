package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.autodiff.internal.array.ArrayExpression;
import io.catopt.autodiff.internal.array.ArrayFunction;
import io.catopt.autodiff.internal.careful.WatchedObjective;
import io.catopt.autodiff.internal.rows.BlockSum;
import io.catopt.autodiff.internal.rows.DataRows;
import io.catopt.autodiff.internal.rows.RowSum;
import io.catopt.autodiff.internal.rows.RowTerm;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Makes an objective with exact derivatives from a function written once:
 *
 * <pre>{@code
 * Objective f = Autodiff.objective(n, x -> Real.sum(n - 1, i -> x[i + 1].minus(x[i].square()).square()));
 * }</pre>
 *
 * <p>The function is called once. A sum of small terms, and of functions of such sums, is compiled
 * to bytecode and gets a sparse Hessian, in time linear in the number of terms. Anything else, such
 * as a softmax or a recurrence, is evaluated from its linear predictors, one operation at a time.
 * Models of data are fastest {@linkplain #ofArrays on arrays}. {@link Objective#compilation} says
 * how a function runs.
 *
 * <p>Where doubles would overflow, tie or meet 0 × ∞, a slower method gives the true derivatives.
 * Where there are none they are not finite, and {@link Objective#diagnose} names the operation.
 */
public final class Autodiff {
  private Autodiff() {}

  /** Returns the objective of a function of this many variables. */
  public static Objective objective(int dimension, Function<Real[], Real> function) {
    return compile(Inputs.numbered(dimension), function).get();
  }

  /** Returns the function as a problem, which is compiled once for any number of runs. */
  public static Problem problem(double[] start, Function<Real[], Real> function) {
    return Problem.of(compile(Inputs.numbered(start.length), function), start);
  }

  /**
   * Returns the objective that sums a term over the rows of a table. The term is called once, with
   * the variables and with one {@link Real} for each column, and compiled once.
   *
   * @param columns an array for each column, all of one length; they are copied
   * @throws InputException if the lengths differ, or a column that the term uses holds NaN
   */
  public static Objective sumOverRows(
      int dimension, double[][] columns, BiFunction<Real[], Real[], Real> term) {
    return compile(Inputs.numbered(dimension), DataRows.numbered(columns), term).get();
  }

  /** Returns such a sum as a problem, which is compiled once for any number of runs. */
  public static Problem sumOverRows(
      double[] start, double[][] columns, BiFunction<Real[], Real[], Real> term) {
    return Problem.of(
        compile(Inputs.numbered(start.length), DataRows.numbered(columns), term), start);
  }

  /**
   * Returns the objective of a function on arrays. It is called once, with the vector of all the
   * variables, and must return a scalar.
   */
  public static Objective ofArrays(int dimension, UnaryOperator<RealArray> function) {
    return compileArrays(dimension, function).get();
  }

  /** Returns such a function as a problem, which is compiled once for any number of runs. */
  public static Problem ofArrays(double[] start, UnaryOperator<RealArray> function) {
    return Problem.of(compileArrays(start.length, function), start);
  }

  private static Supplier<Objective> compileArrays(
      int dimension, UnaryOperator<RealArray> function) {
    Inputs inputs = Inputs.numbered(dimension);
    RealArray result = function.apply(new RealArray(ArrayExpression.variables(dimension)));
    if (result.rows() > 1 || result.columns() > 1) {
      throw new InputException(
          "the function must give a scalar, but gives an array of " + result + "; take its sum()");
    }
    return ArrayFunction.compile(inputs, result.expression);
  }

  /** Returns the objective that sums some blocks of residuals, in this many variables. */
  public static Objective leastSquares(int dimension, Residuals... residuals) {
    return compile(dimension, residuals).get();
  }

  /** Returns such a sum as a problem, which is compiled once for any number of runs. */
  public static Problem leastSquares(double[] start, Residuals... residuals) {
    return Problem.of(compile(start.length, residuals), start);
  }

  private static Supplier<Objective> compile(int dimension, Residuals[] residuals) {
    return BlockSum.compile(dimension, Stream.of(residuals).map(Residuals::uses).toList());
  }

  static Supplier<Objective> compile(
      Inputs variables, DataRows data, BiFunction<Real[], Real[], Real> term) {
    Inputs inputs = variables.withCells(data.names());
    return RowSum.of(new RowTerm(Real.record(inputs, term), inputs), data);
  }

  static Supplier<Objective> compile(Inputs inputs, Function<Real[], Real> function) {
    return WatchedObjective.compile(
        Real.record(inputs, (x, none) -> function.apply(x)), inputs, null);
  }
}

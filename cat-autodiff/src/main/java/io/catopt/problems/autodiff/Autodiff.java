package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.autodiff.internal.structure.Structure;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Makes an objective with exact derivatives from a function written once:
 *
 * <pre>{@code
 * Objective f = Autodiff.objective(n, x -> Real.sum(n - 1, i -> x[i + 1].minus(x[i].square()).square()));
 * }</pre>
 *
 * <p>The function is called once. A sum of small terms, and of functions of such sums, is compiled
 * to bytecode and gets a sparse Hessian, in time linear in the number of terms. Anything else, such
 * as a deep network, is interpreted: its gradient and Hessian products are still exact and cost a
 * fixed multiple of f, but its Hessian is dense.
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
    return RowSum.compile(Inputs.numbered(dimension), DataRows.numbered(columns), term).get();
  }

  /** Returns such a sum as a problem, which is compiled once for any number of runs. */
  public static Problem sumOverRows(
      double[] start, double[][] columns, BiFunction<Real[], Real[], Real> term) {
    return Problem.of(
        RowSum.compile(Inputs.numbered(start.length), DataRows.numbered(columns), term), start);
  }

  /** Returns the objective that sums some blocks of residuals, in this many variables. */
  public static Objective leastSquares(int dimension, Residuals... residuals) {
    return BlockSum.compile(dimension, residuals).get();
  }

  /** Returns such a sum as a problem, which is compiled once for any number of runs. */
  public static Problem leastSquares(double[] start, Residuals... residuals) {
    return Problem.of(BlockSum.compile(start.length, residuals), start);
  }

  static Supplier<Objective> compile(Inputs inputs, Function<Real[], Real> function) {
    Tape tape = Tape.of(function.apply(inputs.symbols()), inputs.variables());
    return compile(
        tape, inputs, x -> Diagnosis.of(new CarefulPoint(tape, inputs.variables(), x), inputs));
  }

  static Supplier<Objective> compile(
      Tape tape, Inputs inputs, Function<double[], Optional<String>> diagnosis) {
    Optional<Structure> structure = new TermFinder(tape).find();
    return WatchedObjective.around(
        structure.isPresent() ? structure.get()::objective : () -> new TapeObjective(tape),
        tape,
        inputs,
        diagnosis);
  }
}

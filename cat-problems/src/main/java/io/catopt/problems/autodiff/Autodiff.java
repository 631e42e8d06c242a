package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.problems.internal.code.Op;
import io.catopt.problems.internal.structure.Structure;
import java.util.Arrays;
import java.util.Optional;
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
 */
public final class Autodiff {
  private Autodiff() {}

  /** Returns the objective of a function of this many variables. */
  public static Objective objective(int dimension, Function<Real[], Real> function) {
    return compile(dimension, function).get();
  }

  /** Returns the function as a problem, which is compiled once for any number of runs. */
  public static Problem problem(double[] start, Function<Real[], Real> function) {
    return Problem.of(compile(start.length, function), start);
  }

  private static Supplier<Objective> compile(int dimension, Function<Real[], Real> function) {
    if (dimension < 1) {
      throw new InputException("a function needs at least one variable, but has " + dimension);
    }
    Real[] variables = new Real[dimension];
    Arrays.setAll(variables, i -> new Real(Op.INPUT, i));
    Tape tape = Tape.of(function.apply(variables), dimension);
    Optional<Structure> structure = new TermFinder(tape).find();
    return structure.isPresent() ? structure.get()::objective : () -> new TapeObjective(tape);
  }
}

package io.catopt.api.subproblem;

import io.catopt.api.Hessian;
import java.util.Optional;

/**
 * Finds steps for a trust-region method. Immutable and safe to share; a {@link Session} holds what
 * changes.
 *
 * <p>Unless {@link #certifies} says otherwise, each step meets (6a–d) at the accuracy asked, up to
 * the rounding allowance of {@link Margins}. How is free: a session may assemble the Hessian or
 * only multiply by it, return any step that meets the conditions and not the minimiser, and keep
 * anything from one subproblem to the next. It must not write to the gradient.
 */
@FunctionalInterface
public interface SubproblemSolver {
  /** Opens a session for one run on a problem with this many variables. */
  Session open(int dimension, WorkMeter meter);

  /** Returns whether the steps meet (6a–d), on which CAT's guarantee rests. */
  default boolean certifies() {
    return true;
  }

  /** Solves one subproblem in a session of its own. */
  default Step solveOnce(Subproblem subproblem) {
    try (Session session = open(subproblem.gradient().length, WorkMeter.none())) {
      return session.solve(subproblem);
    }
  }

  /** The subproblems of one run, on one thread. */
  @FunctionalInterface
  interface Session extends AutoCloseable {
    /**
     * Returns a step. Successive subproblems with the same {@link Hessian} instance have the same
     * matrix, as after a rejected step, so work on it may be reused. A session may take them to
     * have the same gradient too, so a method that accepts any solver gives each new gradient a new
     * instance. The built-in sessions do not rely on that: they compare the gradient's values.
     *
     * @throws SubproblemException if there is no step to return
     */
    Step solve(Subproblem subproblem);

    /**
     * Looks for negative curvature in the last subproblem's Hessian that its step may have missed,
     * as a Krylov space does from a symmetric start. Returns a direction that has it, if any is
     * found.
     */
    default Optional<double[]> missedCurvature() {
      return Optional.empty();
    }

    /**
     * Returns whether {@link #missedCurvature} would look. A session that has that has this too.
     */
    default boolean mayHaveMissedCurvature() {
      return false;
    }

    /**
     * Frees native memory, if any. A second call does nothing. After it, the built-in sessions
     * refuse to solve with an {@link IllegalStateException}, as any that has freed something
     * should.
     */
    @Override
    default void close() {}
  }
}
